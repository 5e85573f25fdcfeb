import type { Document } from './document';
import { amongBlocks } from './scopes';
import { findSections, type Heading, type Section, sectionRanges } from './sections';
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
    ...facts,
    lines: document.lines,
    settings,
    scan: (key, read, list) => document.scan(key, read, list),
  };
}

/** What one source has found. */
export interface Offer extends SourceRanges {
  /** A list of its own, which no scan changes. */
  readonly headings: readonly Heading[];
}

export const hasHeadings = ({ headings }: Offer) => headings.length > 0;

/** The headings of the first source that has any. */
export const headingsOf = (offers: readonly Offer[]) => offers.find(hasHeadings)?.headings ?? [];

export function readOffers(sources: ReadonlyMap<string, Source>, input: SourceInput): Offer[] {
  const outputs = [...sources].map(([source, read]) => ({ source, output: read(input) }));
  const fitted = (headings: readonly Heading[]) =>
    amongBlocks(
      headings,
      outputs.flatMap(({ output }) => output.ranges ?? []),
      input.lines,
      input.settings.tabstop,
    );
  return outputs.map(({ source, output: { ranges = [], headings = [], yielding } }) => ({
    source,
    ranges,
    headings: yielding && headings.length > 0 ? fitted(headings) : headings.slice(),
  }));
}

const sectionsBySource = (offers: readonly Offer[], { lines, settings }: SourceInput) =>
  offers.map(({ source, headings }) => findSections(source, headings, lines, settings.tabstop));

const inLineOrder = (lists: readonly Section[][]) =>
  ([] as Section[]).concat(...lists).sort((a, b) => a.start - b.start);

export function sectionsOf(offers: readonly Offer[], input: SourceInput): Section[] {
  return inLineOrder(sectionsBySource(offers, input));
}

/** The folds have no ids yet. */
export function mergeOffers(offers: readonly Offer[], input: SourceInput): Folding {
  const { lines, settings } = input;
  const found = sectionsBySource(offers, input);
  const groups = offers.map(({ source, ranges }, index) => ({
    source,
    ranges: sectionRanges(found[index]!, lines, settings.tabstop, settings.options).concat(ranges),
  }));
  return { folds: mergeRanges(groups, lines, settings.foldnestmax), sections: inLineOrder(found) };
}

export function readFolding(sources: ReadonlyMap<string, Source>, input: SourceInput): Folding {
  return mergeOffers(readOffers(sources, input), input);
}
