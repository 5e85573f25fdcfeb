import type { Folding } from '../core/folding';
import { Identities } from '../core/identity';
import type { Section } from '../core/sections';
import type { Settings, SourceInput } from '../core/source';
import type { Splice, Stretch } from '../core/splice';
import { StepFeed } from '../core/steps';
import { depthOf, type Fold } from '../core/tree';
import { savedByHand } from '../persist/match';
import { packed, toWire, unpackSteps } from '../protocol/patches';
import type { Hunk, Presets, SyncParams, SyncReply } from '../protocol/sync';
import { type Probes, Reading, type Revised } from '../reading';
import { nameOf, type Outline, type OutlineEntry } from '../reading/outline';
import { chosenNames } from '../sources/chosen';
import { titleBytes } from '../text/titles';

const NAME_LENGTH = 200;

/** Gives each fold the id of the one that the editor shows starting on its line. */
function takeIds(folds: readonly Fold[], shown: string): void {
  const { lines, tags } = unpackSteps(shown, 0);
  let index = 0;
  for (const fold of folds) {
    while (index < lines.length && (lines[index]! < fold.start || !tags[index])) index++;
    fold.id = (lines[index] === fold.start && tags[index++]) || 0;
  }
}

function copiesOf(folds: readonly Fold[], originals: ReadonlyMap<number, number>): Presets['copies'] {
  const starts = new Map(originals.size > 0 ? folds.map(({ id, start }) => [id, start + 1]) : []);
  return [...originals].map(([id, original]) => [id, original, starts.get(original) ?? 1]);
}

export type Snapshot = ReturnType<HostBuffer['snapshot']>;

/** One buffer in the host: its reading, its folds' ids, and what the editor has been told. */
export class HostBuffer {
  /** The 'changedtick' of the text that `folding` describes. */
  tick = -1;
  private readonly identities = new Identities();
  private readonly foldFeed = new StepFeed((fold: Fold) => fold.id);
  private overlayIds = new Identities();
  private readonly outlineFeed = new StepFeed((span: Section | OutlineEntry) =>
    ('name' in span ? span.name : nameOf(span.heading, this.settings)).slice(0, NAME_LENGTH),
  );
  /** What the outline's steps were last made of, if not of the sections. */
  private sentEntries: Outline | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  readonly reading: Reading;

  constructor(start: Settings | Reading) {
    this.reading = start instanceof Reading ? start : new Reading(start);
  }

  /** Goes on from another thread's buffer. */
  static from({ newestId, sentEntries, ...reading }: Snapshot): HostBuffer {
    const buffer = new HostBuffer(Reading.from(reading));
    const { folding, lines, overlay = [] } = buffer.reading;
    const revised = { own: { old: [], fresh: folding.folds }, overlay: { old: [], fresh: overlay } };
    buffer.identify(revised, [], { newestId });
    // The next patches differ from these, which the editor has.
    buffer.patches({ from: 0, to: 0, shift: lines.length }, sentEntries);
    return buffer;
  }

  snapshot() {
    return {
      ...this.reading.snapshot(),
      sentEntries: this.sentEntries,
      newestId: Math.max(this.identities.newestId, this.overlayIds.newestId),
    };
  }

  get settings(): Settings {
    return this.reading.settings;
  }

  /** The folds that the editor shows. */
  get folding(): Folding {
    return this.reading.shown;
  }

  get lines(): readonly string[] {
    return this.reading.lines;
  }

  get input(): SourceInput {
    return this.reading.input;
  }

  /** Runs `work` after all that was asked before, so that it never sees a half-made update. */
  inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Takes the editor's changes, with the lines that its edits add, and answers with what changed. */
  async sync(params: SyncParams, added: readonly string[], probes: Probes): Promise<SyncReply> {
    const feeds = [this.foldFeed, this.outlineFeed];
    for (const feed of feeds) {
      if (params.applied) feed.settle();
      if (params.trusted) feed.owe(...params.trusted);
    }
    if (params.settings) this.reading.configure(params.settings);
    let taken = 0;
    const splices = params.edits.map((edit) => {
      taken += edit.added;
      return this.edit(edit, edit.added === added.length ? added : added.slice(taken - edit.added, taken));
    });
    if (this.tick < 0) this.reading.report(savedByHand(params.stateFile, this.lines));
    this.reading.report(params.reported);

    const notices: string[] = [];
    const revision = await this.reading.revise(splices, probes, (message) => notices.push(message));
    const identities = this.identify(revision, splices, params);
    const entries = this.reading.hasOutlineToTell(params.wantsOutline)
      ? await this.reading.outline()
      : undefined;
    const { folding, reading } = this;
    const byHand = reading.input.reported?.manual;
    this.tick = params.tick;
    await this.reading.giveWay();

    return {
      lineCount: this.lines.length,
      newestId: identities.newestId,
      depth: reading.overlay ? depthOf(reading.overlay) : reading.live.depth,
      copies: copiesOf(folding.folds, identities.copies),
      closed: [],
      open: [...identities.wrapped],
      ...this.patches(revision.stretch, entries, revision.overlay.old.length > 0),
      titles: chosenNames(this.settings).has('outline') ? titleBytes(folding.sections, this.lines) : [],
      ...(byHand && { byHand }),
      notices,
    };
  }

  dispose(): void {
    this.reading.dispose();
  }

  /** An overlay's folds have identities of their own, so that those beneath come back with theirs. */
  private identify(
    { own, overlay }: Omit<Revised, 'stretch'>,
    splices: readonly Splice[],
    { newestId, shown }: Pick<SyncParams, 'newestId' | 'shown'>,
  ): Identities {
    const { identities, reading, lines } = this;
    if (shown) takeIds(this.folding.folds, shown);
    identities.acknowledge(newestId);
    identities.newestId = Math.max(identities.newestId, this.overlayIds.newestId);
    identities.assign(own, reading.folding.folds, lines, splices);
    if (!reading.overlay) return identities;
    const goesOn = overlay.old[0]?.source === overlay.fresh[0]?.source;
    if (!goesOn) this.overlayIds = new Identities();
    this.overlayIds.acknowledge(newestId);
    this.overlayIds.newestId = identities.newestId;
    this.overlayIds.assign(goesOn ? overlay : { ...overlay, old: [] }, reading.overlay, lines, splices);
    return this.overlayIds;
  }

  /** The stretch is where the sources' own folds and sections changed. */
  private patches(
    stretch: Stretch,
    entries?: Outline,
    hadOverlay = false,
  ): Pick<SyncReply, 'folds' | 'outline'> {
    const { folding, reading } = this;
    const count = this.lines.length;
    const whole = { from: 0, to: count - stretch.shift, shift: stretch.shift };
    const outlineStretch = entries || this.sentEntries ? whole : stretch;
    this.sentEntries = entries;
    return {
      folds: packed(
        this.foldFeed.patchTo(folding.folds, reading.overlay || hadOverlay ? whole : stretch, count),
      ),
      outline: toWire(this.outlineFeed.patchTo(entries ?? folding.sections, outlineStretch, count)),
    };
  }

  private edit({ start, removed, marks }: Hunk, lines: readonly string[]): Splice {
    const splice = this.reading.edit(start, removed < 0 ? this.lines.length : removed, lines, marks);
    // One line more on each side: the editor's guesses after an edit reach that far.
    const tail = this.lines.length - start - lines.length;
    for (const feed of [this.foldFeed, this.outlineFeed]) feed.owe(start - 1, tail - 1);
    return splice;
  }
}
