// `promote`, `demote`, `move-up` and `move-down` on Markdown's list items.
import { Document } from '../core/document';
import { sourceInput } from '../core/folding';
import { isBlank } from '../core/lines';
import { markdownBlocks } from '../formats/markdown';
import { sourcesFor } from '../sources';
import type { Change } from './change';
import { objection, traitsOfAll } from './check';
import {
  type Item,
  insetOf,
  itemsOf,
  ownersOf,
  type Place,
  quotesOf,
  rewritten,
  tabInset,
  usesTabs,
} from './list';
import { afterOperations, type Operation } from './operations';
import { headedIn, type Where } from './picked';
import { groupsFor, rotated, swapSpans } from './swap';
import type { Text } from './text';

/** Neighbours in one list, among all items that are in as many quotes. */
interface Picked {
  readonly items: readonly Item[];
  readonly quotes: number;
  readonly chosen: readonly Item[];
}

type Places = readonly (readonly [Item, Place])[];

/** With `markdown.lists`: the first item that starts on the cursor's row of the screen, or in a range without headings. */
export function firstItemLine(text: Text, { line, range, closedFrom = line }: Where): number | undefined {
  if (!sourcesFor(text.settings).has('markdown') || (range && headedIn(text, range).length > 0))
    return undefined;
  const [first, last] = range ?? [closedFrom, closedFrom];
  return markdownBlocks(text).find(
    (block) => block.type === 'item' && block.line >= first && block.line <= last,
  )?.line;
}

function pick(text: Text, where: Where): Picked | string {
  const first = firstItemLine(text, where)!;
  const quotes = quotesOf(text.lines[first]!);
  const items = itemsOf(text, quotes);
  const chosen = items.filter(
    ({ line, parent }) =>
      line >= first && line <= (where.range?.[1] ?? first) && (parent?.line ?? -1) < first,
  );
  if (chosen.length === 0) return 'The item does not start its line';
  if (chosen.some(({ list }) => list !== chosen[0]!.list)) return 'The items in the range are not siblings';
  return { items, quotes, chosen };
}

/** Gives the items the markers of a list, place by place, and goes on counting as that does. */
function listed(items: readonly Item[], model: readonly Item[], parent: Item | undefined): Places {
  const { marker: lastMarker } = model.at(-1)!;
  const step = Number(model.at(-2)?.marker !== lastMarker);
  const counted = (beyond: number) =>
    lastMarker.replace(/\d+/, (number) => String(Number(number) + beyond * step));
  return items.map((item, index) => {
    const marker = model[index]?.marker ?? counted(index - model.length + 1);
    return [item, { parent, marker, inset: insetOf(model[index] ?? model.at(-1)!) }];
  });
}

/** The items as the last children of another: in the list that ends it, else in a new one that counts from 1. */
function adopted(items: readonly Item[], parent: Item, inset: number): Places {
  const last = parent.children.at(-1);
  if (last?.end === parent.end) return listed([...last.list, ...items], last.list, parent);
  return items.map((item, index) => [
    item,
    { parent, marker: item.marker.replace(/\d+/, String(index + 1)), inset },
  ]);
}

/** Each item's text, depth and number of lines of its own, which is what an edit has to keep or bring about. */
function shapeOf(order: readonly Item[], lines: readonly string[], places = new Map<Item, Place>()): string {
  const sizes = new Map<Item, number>();
  for (const [line, item] of ownersOf(order.toSorted((a, b) => a.line - b.line)))
    if (!isBlank(lines[line]!.replaceAll('>', ''))) sizes.set(item, (sizes.get(item) ?? 0) + 1);
  const depths = new Map<Item | undefined, number>();
  for (const item of order) depths.set(item, (depths.get((places.get(item) ?? item).parent) ?? 0) + 1);
  const textOf = ({ line, marker }: Item) => lines[line]!.slice(lines[line]!.indexOf(marker) + marker.length);
  return order.map((item) => `${depths.get(item)} ${sizes.get(item)} ${textOf(item)}`).join('\n');
}

const readAs = (lines: string[], { settings }: Text) => sourceInput(new Document(lines), settings);

/** The operations for these places and moves, if the items then come in this order and all else reads as before. */
function checked(
  text: Text,
  { items, quotes }: Picked,
  placed: Places,
  moves: readonly Operation[] = [],
  order = items,
): Operation[] | string {
  const places = new Map(placed);
  const operations = [...rewritten(items, places, text.lines, quotes), ...moves];
  const lines = afterOperations(text.lines, operations);
  if (shapeOf(itemsOf(readAs(lines, text), quotes), lines) !== shapeOf(order, text.lines, places))
    return 'That would change which item some text belongs to';
  return (
    objection(text, { source: 'markdown' }, operations, (sections) => traitsOfAll(sections, text)) ??
    operations
  );
}

/** Under the item above. */
function demoted({ chosen }: Picked, insetUnder: (parent: Item) => number): Places | string {
  const { list, parent } = chosen[0]!;
  const above = list[list.indexOf(chosen[0]!) - 1];
  if (!above) return 'No item above to go under';
  const staying = list.filter((item) => !chosen.includes(item));
  return [...listed(staying, list, parent), ...adopted(chosen, above, insetUnder(above))];
}

/** After their parent. As with headings, the siblings below them become their children. */
function promoted({ chosen }: Picked): Places | string {
  const { list, parent } = chosen[0]!;
  if (!parent) return 'The item is under no other';
  const below = list.slice(list.indexOf(chosen.at(-1)!) + 1);
  const joined = parent.list.flatMap((item) => (item === parent ? [item, ...chosen] : item));
  return [
    ...listed(joined, parent.list, parent.parent),
    ...adopted(below, chosen.at(-1)!, insetOf(list[0]!)),
  ];
}

export function shiftItems(text: Text, where: Where, by: number): Change {
  const operations: Operation[] = [];
  let now = text;
  for (let count = 0; count < Math.abs(by); count++) {
    const picked = pick(now, where);
    if (typeof picked === 'string') return picked;
    const places =
      by < 0 ? promoted(picked) : demoted(picked, usesTabs(picked.items, now.lines) ? tabInset : () => 0);
    const more = typeof places === 'string' ? places : checked(now, picked, places);
    if (typeof more === 'string') return more;
    for (const step of more) operations.push(step);
    now = { ...text, ...readAs(afterOperations(now.lines, more), text) };
  }
  return { operations, line: where.range?.[0] ?? where.line, subject: where.range };
}

/** The markers stay where they are, so numbers keep their order. */
export function moveItems(text: Text, where: Where, by: number): Change {
  const picked = pick(text, where);
  if (typeof picked === 'string') return picked;
  const { list, parent } = picked.chosen[0]!;
  const groups = groupsFor(picked.chosen, list, by);
  if (!groups) return `No item ${by < 0 ? 'above' : 'below'} to move past`;
  const pieces = groups.map((group) => ({
    start: group[0]!.line,
    size: group.at(-1)!.end - group[0]!.line + 1,
  }));
  const { operations: moves, spans } = swapSpans(pieces, by < 0);
  const [top, pivot, bottom] = [
    pieces[0]!.start,
    pieces.at(by > 0 ? 1 : -1)!.start,
    groups.flat().at(-1)!.end,
  ];
  const order = rotated(picked.items, ({ line }) => line, top, pivot, bottom);
  const places = listed(
    order.filter((item) => item.list === list),
    list,
    parent,
  );
  const operations = checked(text, picked, places, moves, order);
  if (typeof operations === 'string') return operations;
  const { start, size } = spans.at(by > 0 ? -1 : 0)!;
  return { operations, line: start, shuffled: [top, bottom], subject: [start, start + size - 1] };
}
