// Where a text and its tree changed.
import type { Tree } from 'web-tree-sitter';
import { indexFrom } from '../core/spans';
import { type Splice, sharedEnds } from '../core/splice';
import type { Rows } from '../languages/item';
import type { Text } from './text';

/** From the top down, and apart, so that each one's new lines are where it put them. */
export type Edits = readonly Splice[];

/** Each walk passes over the siblings of what changed, so changes that are near share one. */
const MAX_WALKS = 16;

/** Rows that must be read again. */
export interface Change extends Rows {
  /** How far the lines below them have moved. */
  readonly shift: number;
}

/** One edit that covers all differences. */
export function editsBetween(before: readonly string[], after: readonly string[]): Edits {
  const { head, tail } = sharedEnds(before, after);
  return [{ start: head, removed: before.length - head - tail, added: after.length - head - tail }];
}

/** Tells a tree of the edits that made one text of another. */
export function editTree(tree: Tree, before: Text, after: Text, edits: Edits): void {
  const at = (row: number) => ({ row, column: 0 });
  let shift = 0;
  for (const { start, removed, added } of edits) {
    const startIndex = after.starts[start]!;
    tree.edit({
      startIndex,
      oldEndIndex: startIndex + before.starts[start - shift + removed]! - before.starts[start - shift]!,
      newEndIndex: after.starts[start + added],
      startPosition: at(start),
      oldEndPosition: at(start + removed),
      newEndPosition: at(start + added),
    } as Parameters<Tree['edit']>[0]);
    shift += added - removed;
  }
}

/** The edited rows with one more each side, and those on which the trees differ. In order, and apart. */
export function changesOf(edited: Tree, tree: Tree, edits: Edits, lineCount: number): Change[] {
  const all = edits.map(({ start, removed, added }) => ({
    first: start - 1,
    last: start + added,
    shift: added - removed,
  }));
  for (const { startPosition, endPosition } of edited.getChangedRanges(tree))
    all.push({ first: startPosition.row, last: endPosition.row, shift: 0 });
  const changes: Change[] = [];
  for (const { first, last, shift } of all.sort((a, b) => a.first - b.first)) {
    const above = changes.at(-1);
    const total = (above?.shift ?? 0) + shift;
    if (above && first <= above.last + 1 + lineCount / MAX_WALKS)
      changes[changes.length - 1] = { first: above.first, last: Math.max(above.last, last), shift: total };
    else changes.push({ first, last, shift: total });
  }
  return changes;
}

/** How far some lines of the old text have moved; nothing if a change touches them. */
export function shiftOf(first: number, last: number, changes: readonly Change[]): number | undefined {
  let shift = 0;
  for (const change of changes) {
    if (last + shift < change.first) break;
    if (first + change.shift <= change.last) return undefined;
    shift = change.shift;
  }
  return shift;
}

/** The spans of the old text that start on a change's rows. */
export function startingOn<T extends { readonly start: number }>(
  spans: readonly T[],
  { first, last, shift }: Change,
): T[] {
  return spans.slice(indexFrom(spans, first), indexFrom(spans, last - shift + 1));
}

/** A new list, with other spans in place of those, and later ones moved. */
export function withRows<T extends { readonly start: number }>(
  spans: readonly T[],
  { first, last, shift }: Change,
  fresh: readonly T[],
  moved: (span: T, by: number) => T,
): T[] {
  const below = spans.slice(indexFrom(spans, last - shift + 1));
  return spans
    .slice(0, indexFrom(spans, first))
    .concat(fresh, shift === 0 ? below : below.map((span) => moved(span, shift)));
}
