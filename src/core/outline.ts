import type { Document } from './document';
import { amongBlocks } from './scopes';
import { findSections, type Heading, type Section, sectionRanges } from './sections';
import type { Facts, Settings, Source, SourceInput } from './source';
import { type Fold, mergeRanges } from './tree';

/** The one reading of a document that folds, motions, fold text and tables of contents derive from. */
export interface Outline {
  readonly folds: readonly Fold[];
  /** In line order, parents first. */
  readonly sections: readonly Section[];
}

export function sourceInput(document: Document, settings: Settings, facts: Facts = {}): SourceInput {
  return { ...facts, lines: document.lines, settings, scan: (key, read) => document.scan(key, read) };
}

/** Runs the sources and merges what they find. The folds have no ids yet. */
export function readOutline(sources: ReadonlyMap<string, Source>, input: SourceInput): Outline {
  const { lines, settings } = input;
  let sections: Section[] = [];
  const outputs = [...sources].map(([source, read]) => ({ source, ...read(input) }));
  const fitted = (headings: readonly Heading[]) =>
    amongBlocks(
      headings,
      outputs.flatMap(({ ranges = [] }) => ranges),
      lines,
      settings.tabstop,
    );
  const groups = outputs.map(({ source, ranges = [], headings = [], yielding }) => {
    const found = findSections(
      source,
      yielding && headings.length > 0 ? fitted(headings) : headings,
      lines,
      settings.tabstop,
    );
    sections = sections.concat(found);
    return { source, ranges: sectionRanges(found, lines, settings.tabstop, settings.options).concat(ranges) };
  });
  sections.sort((a, b) => a.start - b.start);
  return { folds: mergeRanges(groups, lines, settings.foldnestmax), sections };
}
