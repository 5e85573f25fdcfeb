// Markdown's list items as a tree, and how their lines are rewritten for another place in it.
import { isBlank } from '../core/lines';
import type { SourceInput } from '../core/source';
import { markdownBlocks } from '../formats/markdown';
import type { Operation } from './operations';

const TAB = 4;
const MARKER = /^([ \t]*)([-+*]|\d{1,9}[.)])([ \t]*)/;

export interface Item {
  readonly line: number;
  readonly end: number;
  /** Where its marker stands, and its text. Columns count from the end of a quote's markers. */
  readonly column: number;
  readonly content: number;
  readonly marker: string;
  readonly parent: Item | undefined;
  readonly children: Item[];
  /** All items of its list. */
  readonly list: Item[];
}

/** An item's new place: its parent, its marker, and how far that stands from the parent's text. */
export interface Place {
  readonly parent: Item | undefined;
  readonly marker: string;
  readonly inset: number;
}

export const insetOf = ({ column, parent }: Item) => column - (parent?.content ?? 0);

function columnAfter(blanks: string, from = 0): number {
  let column = from;
  for (const char of blanks) column += char === '\t' ? TAB - (column % TAB) : 1;
  return column;
}

/** How many block quotes the line starts in. */
export const quotesOf = (text: string) => /^[ \t>]*/.exec(text)![0].split('>').length - 1;

/** Where the line goes on after that many quotes' markers. */
function afterQuotes(text: string, quotes: number): number {
  let index = 0;
  for (let count = 0; count < quotes; count++) index = text.indexOf('>', index) + 1;
  return index + Number(quotes > 0 && text[index] === ' ');
}

/** The column of an item's text, if the line's marker is this one, at this column. */
function contentOf(rest: string, column: number, marker: string): number {
  const [whole, , , gap] = MARKER.exec(rest)!;
  const end = column + marker.length;
  const width = columnAfter(gap!, end) - end;
  return end + (width > TAB || whole.length === rest.length ? 1 : width);
}

/** The items inside that many quotes, in line order. Others, and a second one on a line, count as their text. */
export function itemsOf(input: SourceInput, quotes: number): Item[] {
  const { lines } = input;
  const isEmpty = (text: string) => /^[\s>]*$/.test(text) && quotesOf(text) >= quotes;
  const items: Item[] = [];
  for (const block of markdownBlocks(input)) {
    const { type, line } = block;
    const rest = lines[line]!.slice(afterQuotes(lines[line]!, quotes));
    const match =
      type === 'item' &&
      quotesOf(lines[line]!) === quotes &&
      items.at(-1)?.line !== line &&
      MARKER.exec(rest);
    if (!match) continue;
    let { end } = block;
    while (quotes > 0 && end > line && isEmpty(lines[end]!)) end--;
    let [parent, previous] = [items.at(-1), undefined as Item | undefined];
    while (parent && parent.end < line) [parent, previous] = [parent.parent, parent];
    const [column, marker] = [columnAfter(match[1]!), match[2]!];
    const isAlike = previous !== undefined && previous.marker.at(-1) === marker.at(-1);
    const list = isAlike && lines.slice(previous!.end + 1, line).every(isEmpty) ? previous!.list : [];
    const item = {
      line,
      end,
      column,
      content: contentOf(rest, column, marker),
      marker,
      parent,
      children: [],
      list,
    };
    for (const joined of [items, list, parent?.children]) joined?.push(item);
  }
  return items;
}

/** For each line that is an item's, the innermost. */
export function ownersOf(items: readonly Item[]): Map<number, Item> {
  const owners = new Map<number, Item>();
  for (const item of items) for (let line = item.line; line <= item.end; line++) owners.set(line, item);
  return owners;
}

export const usesTabs = (items: readonly Item[], lines: readonly string[]) =>
  items.some(({ line }) => /^[ >]*\t/.test(lines[line]!));

/** The inset at which a first child stands on a tab stop. */
export const tabInset = ({ content }: Item) => (TAB - (content % TAB)) % TAB;

/** The operations that give items their places. Their text and children follow, and no line moves. */
export function rewritten(
  items: readonly Item[],
  places: ReadonlyMap<Item, Place>,
  lines: readonly string[],
  quotes: number,
): Operation[] {
  const tabs = usesTabs(items, lines);
  const blanks = (width: number) =>
    tabs ? '\t'.repeat(Math.floor(width / TAB)) + ' '.repeat(width % TAB) : ' '.repeat(width);
  const operations: Operation[] = [];
  const replace = (line: number, from: number, length: number, prefix: string) =>
    operations.push({
      op: 'ends',
      line,
      head: from + length,
      prefix: lines[line]!.slice(0, from) + prefix,
      tail: 0,
      suffix: '',
    });

  const contents = new Map<Item | undefined, number>();
  for (const item of items) {
    const { parent, marker, inset } = places.get(item) ?? { ...item, inset: insetOf(item) };
    const column = Math.max((contents.get(parent) ?? 0) + inset, 0);
    const from = afterQuotes(lines[item.line]!, quotes);
    const rest = lines[item.line]!.slice(from);
    contents.set(item, contentOf(rest, column, marker));
    if (column !== item.column || marker !== item.marker)
      replace(item.line, from, rest.indexOf(item.marker) + item.marker.length, blanks(column) + marker);
  }
  for (const [line, item] of ownersOf(items)) {
    const [text, shift] = [lines[line]!, contents.get(item)! - item.content];
    if (line === item.line || shift === 0 || quotesOf(text) < quotes) continue;
    const from = afterQuotes(text, quotes);
    let [length, column] = [0, 0];
    while (column < item.content && /[ \t]/.test(text[from + length] ?? ''))
      column = columnAfter(text[from + length++]!, column);
    // A lazy line of a paragraph has too little indentation, and needs none.
    if (column >= item.content && !isBlank(text.slice(from)))
      replace(line, from, length, blanks(column + shift));
  }
  return operations;
}
