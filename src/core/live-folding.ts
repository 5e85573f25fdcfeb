import { changedLines } from './difference';
import { type Folding, hasHeadings, headingsOf, mergeOffers, type Offer, readOffers } from './folding';
import { type Revision, revise, revised } from './revision';
import type { Heading, Section } from './sections';
import type { Settings, Source, SourceInput } from './source';
import { startingIn } from './spans';
import { type Ends, NO_LINES, type Splice, type Stretch, sharedEnds, withSplice } from './splice';
import { depthOf, type Fold } from './tree';

/** A reading of the sources that is not in the folding yet. */
export interface Draft extends Revision {
  readonly offers: readonly Offer[];
  readonly settings: Settings;
  /** The headings that are the very same objects as before, as most are. */
  readonly identical: Ends;
}

/** The folds that start in a stretch, before and after a revision. The new ones have no ids yet. */
export interface Replacement {
  readonly old: readonly Fold[];
  readonly fresh: readonly Fold[];
}

/** A kept section's heading may have been read anew, and the old one no longer moves with the text. */
function takeHeadings(
  sections: readonly Section[],
  headings: readonly Heading[],
  { head, tail }: Ends,
): void {
  for (let index = head; index < headings.length - tail; index++) sections[index]!.heading = headings[index]!;
}

/** Keeps a document's folding, at a cost that follows the size of each change. */
export class LiveFolding {
  /** Its folds and sections are valid until the next `apply`, which changes them in place. */
  folding: { readonly folds: Fold[]; readonly sections: Section[] };
  /** The deepest level. */
  depth: number;
  private applied: Draft | undefined;
  private edited = NO_LINES;

  constructor({ folds, sections }: Folding = { folds: [], sections: [] }) {
    this.folding = { folds: [...folds], sections: [...sections] };
    this.depth = depthOf(folds);
  }

  follow(splice: Splice): void {
    this.edited = withSplice(this.edited, splice);
  }

  read(sources: ReadonlyMap<string, Source>, input: SourceInput): Draft {
    const offers = readOffers(sources, input);
    const { shift } = this.edited;
    const lineCount = input.lines.length - shift;
    const identical = sharedEnds(headingsOf(this.applied?.offers ?? []), headingsOf(offers));
    const changed =
      this.isRevisable(offers, input.settings) && this.changedLines(offers, identical, lineCount);
    const revision = (changed && revise(this.folding, offers, input, changed)) || {
      stretch: { from: 0, to: lineCount, shift },
      part: mergeOffers(offers, input),
    };
    return { ...revision, offers, settings: input.settings, identical };
  }

  apply(draft: Draft): Replacement {
    const { stretch, part, offers } = draft;
    const old = startingIn(this.folding.folds, stretch.from, stretch.to);
    const folds = revised(this.folding.folds, part.folds, stretch);
    const sections = revised(this.folding.sections, part.sections, stretch);
    takeHeadings(sections, headingsOf(offers), draft.identical);
    const fresh = startingIn(folds, stretch.from, stretch.to + stretch.shift);
    const mayBeShallower = depthOf(old) === this.depth && depthOf(fresh) < this.depth;
    this.depth = mayBeShallower ? depthOf(folds) : Math.max(this.depth, depthOf(fresh));
    this.folding = { folds, sections };
    this.applied = draft;
    this.edited = NO_LINES;
    return { old, fresh };
  }

  /** Not where sections depend on more than their ancestors, or another source now offers the headings. */
  private isRevisable(offers: readonly Offer[], settings: Settings): boolean {
    const before = this.applied?.settings === settings ? this.applied.offers : undefined;
    if (before?.length !== offers.length || settings.options.levels === 'literal') return false;
    return offers.filter((offer, index) => hasHeadings(offer) || hasHeadings(before[index]!)).length <= 1;
  }

  private changedLines(offers: readonly Offer[], identical: Ends, lineCount: number): Stretch {
    const before = { offers: this.applied!.offers, sections: this.folding.sections };
    const { from, to, shift } = changedLines(before, offers, identical, this.edited);
    return from > to
      ? { from: 0, to: 0, shift }
      : { from: Math.min(from, lineCount), to: Math.min(to, lineCount), shift };
  }
}
