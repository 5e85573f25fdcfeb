// An element of HTML, XML or JSX as one line.
import { skipBlanks } from '../core/lines';
import type { Piece } from './facts';
import type { HeadLine, ReadLine } from './head';
import type { EditedLine } from './line';

const MAX_ATTRIBUTE_LINES = 3;
const MAX_TEXTS = 2;
/** A tag that its line leaves unfinished. */
const WRAPPED_TAG = /(?:^|return |[=?:&] )<[A-Za-z][\w.:-]{0,99}(?:\s[^<>]{0,500})?$/;
const OPENING_TAG = /^\s*<[A-Za-z][^<>]*(?<!\/)>$/;
/** An element with nothing but text, or text alone. */
const LEAF = /^(\s*<[A-Za-z][^<>]*>)([^<>]+)<\/[^<>]+>\s*$|^(\s*)([^\s<>][^<>]*)$/;

type LineAt = (row: number) => EditedLine;

/** A wrapped tag with its first attributes, and the row of its `>` if they are all. */
function wrappedTag(first: HeadLine, read: ReadLine, lineAt: LineAt, count: number, ellipsis: Piece) {
  const pieces = lineAt(first.row).pieces();
  for (let row = first.row + 1; row < count; row++) {
    const line = lineAt(row);
    const text = line.text.trim();
    const isEnd = /^\/?>/.test(text);
    if (!isEnd && row - first.row > MAX_ATTRIBUTE_LINES) break;
    pieces.push({ text: text.startsWith('>') ? '' : ' ' }, ...line.pieces());
    if (read(row, []).open.length > 0) break;
    if (isEnd || /[^=]>$/.test(text)) return { pieces, end: row };
  }
  return { pieces: [...pieces, ellipsis] };
}

/** The texts of the children that start at `from`, for as long as they have nothing else. */
function firstTexts(from: number, lineAt: LineAt, lines: readonly string[]): Piece[] {
  const texts: Piece[][] = [];
  for (let row = from; row < lines.length && texts.length < MAX_TEXTS; row++) {
    if (/^\s*(?:<!--.*-->\s*)?$/.test(lines[row]!)) continue;
    const [, tag, inner, , bare] = LEAF.exec(lines[row]!) ?? [];
    if (bare && texts.length === 0) return [{ text: ' ' }, ...lineAt(row).pieces()];
    if (!tag || !inner) break;
    texts.push(lineAt(row).pieces(skipBlanks(lines[row]!, tag.length), tag.length + inner.length));
  }
  return texts.flatMap((pieces, index) => [{ text: index > 0 ? ', ' : ' ' }, ...pieces]);
}

/** The fold's text, if it starts with a tag. In data, the text of its first children tells it from its neighbours. */
export function tagText(
  first: HeadLine,
  read: ReadLine,
  lineAt: LineAt,
  lines: readonly string[],
  { isData, ellipsis }: { isData: boolean; ellipsis: Piece },
): Piece[] | undefined {
  const isWrapped = first.open.length === 0 && WRAPPED_TAG.test(first.code.trim());
  if (!isWrapped && !OPENING_TAG.test(first.code)) return undefined;
  const { pieces, end } = isWrapped
    ? wrappedTag(first, read, lineAt, lines.length, ellipsis)
    : { pieces: lineAt(first.row).pieces(), end: first.row };
  const texts = isData && end !== undefined ? firstTexts(end + 1, lineAt, lines) : [];
  return texts.length > 0 ? [...pieces, ...texts, ellipsis] : pieces;
}
