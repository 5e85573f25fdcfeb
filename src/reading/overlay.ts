// The folds of `overview` and `search`, which stand in for the sources' own for a while.
import type { SourceInput } from '../core/source';
import { type Fold, mergeRanges } from '../core/tree';
import { search } from '../sources/search';
import type { Outline, OutlineEntry } from './outline';

/** A fold of the overview. What precedes the first entry has none. */
export interface Row extends Fold {
  readonly entry?: OutlineEntry;
}

/** A row for each entry down to a level, from its lead to the line before the next row. */
export function rowsOf(outline: Outline, lines: readonly string[], deepest = Infinity): Row[] {
  const rows: Row[] = [];
  const add = (start: number, entry?: OutlineEntry) => {
    if (rows.length > 0) rows.at(-1)!.end = start - 1;
    rows.push({
      start,
      end: lines.length - 1,
      kind: entry?.kind ?? 'preamble',
      title: lines[entry?.line ?? 0]!,
      name: entry?.name,
      titleRow: entry && entry.line - start,
      source: 'overview',
      level: 1,
      parent: undefined,
      id: 0,
      entry,
    });
  };
  if (outline[0]?.start !== 0) add(0);
  for (const entry of outline) {
    if (entry.level <= deepest && entry.start !== rows.at(-1)?.start) add(entry.start, entry);
  }
  return rows;
}

export function unmatched(input: SourceInput): Fold[] {
  return mergeRanges([{ source: 'search', ranges: search(input).ranges ?? [] }], input.lines, 1);
}
