// From a grammar's items to what folds, after an edit only near it.
import { indexFrom, inOrder } from '../core/spans';
import type { Range } from '../core/tree';
import { folds, type Item } from '../languages/item';
import { commentRuns } from '../sources/landmarks';
import { type Change, withRows } from '../syntax/changes';
import type { Material, Revision } from '../syntax/entries';

export interface Ranges {
  /** In line order, so that what an edit changes stands together. */
  readonly folding: readonly Range[];
  readonly strings: readonly Range[];
  /** A run of them is one. */
  readonly comments: readonly Range[];
  readonly alone: Material['alone'];
}

/** Makes what folds of the blocks and comments. */
export type Finish = (blocks: readonly Range[], comments: readonly Range[]) => readonly Range[];

function moved({ start, end, kind, name, closed }: Range, by: number): Range {
  return { start: start + by, end: end + by, kind, name, closed };
}

function byRole(items: readonly Item[]) {
  const lists = { blocks: [] as Range[], remarks: [] as Item[], strings: [] as Range[] };
  for (const item of items) {
    if (item.isString) lists.strings.push(moved(item, 0));
    if (item.kind === 'comment') lists.remarks.push(item);
    else if (folds(item)) lists.blocks.push(moved(item, 0));
  }
  return lists;
}

export function rangesOf({ items, alone }: Material, finish: Finish): Ranges {
  const { blocks, remarks, strings } = byRole(items);
  const comments = commentRuns(remarks, alone).map((run) => moved(run, 0));
  return { folding: finish(blocks, comments), strings: inOrder(strings), comments, alone };
}

/** The rows on which a range may start that the revision changes. No run of comments crosses their edges. */
function affected(items: readonly Item[], { first, last, shift, longest }: Revision): Change {
  const hasComment = (line: number) =>
    items.slice(indexFrom(items, line), indexFrom(items, line + 1)).some(({ kind }) => kind === 'comment');
  // An item may start that far from the revision, and where it starts another may end.
  const rows = { first: first - 2 * longest - 1, last: last + longest + 1, shift };
  while (hasComment(rows.first - 1)) rows.first--;
  while (hasComment(rows.last)) rows.last++;
  return rows;
}

/** Nothing if a comment elsewhere has become a landmark, or has ceased to be one. */
export function revisedRanges(
  old: Ranges,
  { items, alone }: Material,
  revision: Revision,
  finish: Finish,
): Ranges | undefined {
  const rows = affected(items, revision);
  const { first, last, shift } = rows;
  const elsewhere = (lines: Material['alone'], by: number) =>
    [...lines].flatMap((line) => (line < first ? line : line + by > last ? line + by : [])).join();
  if (elsewhere(old.alone, shift) !== elsewhere(alone, 0)) return undefined;

  // What starts where a range ends decides that end.
  const near = items.slice(indexFrom(items, first), indexFrom(items, last + revision.longest + 2));
  const fresh = rangesOf({ items: near, alone }, finish);
  const revised = (list: 'folding' | 'strings' | 'comments') =>
    withRows(
      old[list],
      rows,
      fresh[list].filter(({ start }) => start <= last),
      moved,
    );
  return { folding: revised('folding'), strings: revised('strings'), comments: revised('comments'), alone };
}
