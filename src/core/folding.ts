import type { Document } from './document';
import { amongBlocks } from './scopes';
import { findSections, type Heading, type Section, sectionRanges, startOf } from './sections';
import type { Facts, Settings, Source, SourceInput } from './source';
import { type Fold, mergeRanges, type SourceRanges } from './tree';

/** What the sources make of a document: its folds, and its sections whether they fold or not. */
export interface Folding {
  readonly folds: readonly Fold[];
  /** In line order, parents first. */
  readonly sections: readonly Section[];
}

export function sourceInput(document: Document, settings: Settings, facts: Facts = {}): SourceInput {
  return {
    lines: document.lines,
    size: document.size,
    settings,
    scan: (key, read, list) => document.scan(key, read, list),
    // Last, as Node 20 adds fields to a spread copy many times slower.
    ...facts,
  };
}

/** What one source has found. */
export interface Offer extends SourceRanges {
  /** Empty in all offers but one. A list of its own, which no scan changes. */
  readonly headings: readonly Heading[];
}

export const hasHeadings = ({ headings }: Offer) => headings.length > 0;

export const headingsOf = (offers: readonly Offer[]) => offers.find(hasHeadings)?.headings ?? [];

/** Two lists of headings as one. Of two on one line the first list's stays. */
function joined(first: Heading[], second: readonly Heading[]): Heading[] {
  if (second.length === 0) return first;
  if (first.length === 0) return second.slice();
  return first
    .concat(second)
    .sort((a, b) => startOf(a) - startOf(b))
    .filter((heading, index, all) => index === 0 || startOf(heading) !== startOf(all[index - 1]!));
}

/** The first source that has headings offers those of all, so that their sections nest. */
export function readOffers(sources: ReadonlyMap<string, Source>, input: SourceInput): Offer[] {
  const outputs = [...sources].map(([source, read]) => ({ source, ...read(input) }));
  const headed = outputs.filter(({ headings }) => headings?.length);
  const gathered = (yielding: boolean) =>
    headed
      .filter((output) => Boolean(output.yielding) === yielding)
      .map(({ source, headings = [] }) =>
        source === headed[0]!.source ? headings : headings.map((heading) => ({ ...heading, source })),
      )
      .reduce(joined, []);
  const yielding = gathered(true);
  const blocks = yielding.length > 0 ? outputs.flatMap(({ ranges = [] }) => ranges) : [];
  const all = joined(gathered(false), amongBlocks(yielding, blocks, input.lines, input.settings.tabstop));
  return outputs.map(({ source, ranges = [] }) => ({
    source,
    ranges,
    headings: source === headed[0]?.source ? all : [],
  }));
}

export function sectionsOf(offers: readonly Offer[], { lines, settings }: SourceInput): Section[] {
  const offer = offers.find(hasHeadings);
  return offer ? findSections(offer.source, offer.headings, lines, settings.tabstop) : [];
}

/** The folds have no ids yet. */
export function mergeOffers(offers: readonly Offer[], input: SourceInput): Folding {
  const { lines, settings } = input;
  const sections = sectionsOf(offers, input);
  const groups = offers.map(({ source, ranges }) => {
    const own = sections.filter((section) => section.source === source);
    return { source, ranges: sectionRanges(own, lines, settings.tabstop, settings.options).concat(ranges) };
  });
  return { folds: mergeRanges(groups, lines, settings.foldnestmax), sections };
}

export function readFolding(sources: ReadonlyMap<string, Source>, input: SourceInput): Folding {
  return mergeOffers(readOffers(sources, input), input);
}
