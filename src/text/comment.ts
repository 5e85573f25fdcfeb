import type { CommentStyle } from '../core/comments';
import { skipBlanks } from '../core/lines';
import type { Piece } from './facts';
import type { EditedLine } from './line';

/** Block comments and docstrings that 'commentstring' does not tell of. */
const BLOCK_STYLES: readonly CommentStyle[] = [
  { leader: '"""', trailer: '"""' },
  { leader: "'''", trailer: "'''" },
  { leader: '--[[', trailer: ']]' },
  { leader: '/*', trailer: '*/' },
  { leader: '<!--', trailer: '-->' },
];
/** A longer opener is a rule. */
const MAX_OPENER_LENGTH = 4;

export function styleOf(text: string, styles: readonly CommentStyle[]): CommentStyle | undefined {
  return styles.find(({ leader }) => text.startsWith(leader, skipBlanks(text)));
}

export function hideCommentSigns(
  line: EditedLine,
  styles: readonly CommentStyle[],
  inBlock: boolean,
  blank: boolean,
): void {
  const start = skipBlanks(line.text);
  const leader = styleOf(line.text, styles)?.leader ?? (inBlock ? '*' : '');
  if (leader && line.text.startsWith(leader, start)) {
    let end = start + leader.length;
    while (line.text[end] === leader.at(-1)) end++;
    line.hide(start, skipBlanks(line.text, end), blank);
  }
  for (const { trailer } of leader || inBlock ? styles : []) line.hideAll(trailer, /^/, blank);
}

/**
 * A comment as one line: `line`, which is its first that says something, between the comment's own signs.
 * Below a bare opener, that line gives its first sentence.
 */
export function commentText(
  first: EditedLine,
  line: EditedLine,
  styles: readonly CommentStyle[],
  { keepsSigns, closes }: { keepsSigns: boolean; closes: boolean },
): Piece[] {
  const block = styleOf(first.text, [...BLOCK_STYLES, ...styles]);
  const isBelowOpener = line.row > 0 && !styleOf(line.text, styles);
  const sentenceEnd = line.row > 0 ? /[.!?](?=\s)/.exec(line.text)?.index : undefined;
  if (sentenceEnd !== undefined) line.hide(sentenceEnd + 1, line.text.length);
  if (isBelowOpener) hideCommentSigns(line, block ? [block] : styles, true, false);
  if (!keepsSigns || !block) return line.pieces();

  const start = skipBlanks(first.text);
  const isRule = first.text.trim().length > MAX_OPENER_LENGTH;
  const opener = first.pieces(start, isRule ? start + block.leader.length : undefined);
  const pieces = isBelowOpener ? [...opener, { text: ' ' }, ...line.pieces()] : line.pieces();
  const isClosed = !isBelowOpener && line.text.includes(block.trailer, start + block.leader.length);
  if (!closes || !block.trailer || isClosed) return pieces;
  // The closing sign takes the colour of the opening one.
  return [...pieces, { text: ' ' }, { ...opener[0], text: block.trailer }];
}
