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
const XML_TAG = /<\/?[a-z]{1,20}(?: [a-z]{1,20}="([^"<>]{1,200})" ?\/| [^<>]{0,200})?>/g;
const SENTENCE_END = /[.!?](?<!\b(?:e\.g|i\.e|cf|vs)\.)(?=\s|$|<\/)/i;
const RUNNING_TEXT = /^\s*(\*\s+)?[`(]?[\p{L}\p{N}]/u;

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

/** What a line inside a block comment says, up to the end of a sentence, and whether it has one. */
function words(line: EditedLine, block: CommentStyle): { pieces: Piece[]; ends: boolean } {
  hideCommentSigns(line, [block], true, false);
  const end = SENTENCE_END.exec(line.text)?.index;
  if (end !== undefined) line.hide(end + 1, line.text.length);
  return { pieces: line.pieces(), ends: end !== undefined || line.text.includes(block.trailer || '\n') };
}

/** The sentence that starts at `row`. A blank line or a tag ends it too. */
function sentence(lines: readonly EditedLine[], row: number, block: CommentStyle): Piece[] {
  const { pieces, ends } = words(lines[row]!, block);
  const goesOn = !ends && RUNNING_TEXT.test(lines[row + 1]?.text ?? '');
  return goesOn ? [...pieces, { text: ' ' }, ...sentence(lines, row + 1, block)] : pieces;
}

/** The first sentence in the `<summary>` of a comment of C#, without its tags. A reference shows what it names. */
function summary(lines: readonly EditedLine[], row: number, block: CommentStyle): Piece[] {
  const pieces: Piece[] = [];
  for (const line of lines.slice(row)) {
    for (const { 0: tag, 1: name = '', index } of line.text.matchAll(XML_TAG)) {
      const kept = index + (name ? tag.lastIndexOf(name) : 0);
      line.hide(index, kept);
      line.hide(kept + name.length, index + tag.length);
    }
    const { pieces: own, ends } = words(line, block);
    if (own.length > 0) pieces.push({ text: ' ' }, ...own);
    if (ends || line.text.includes('</summary>')) break;
  }
  return pieces;
}

/** A comment as one line: its first that says something, at `row`, between the comment's own signs. */
export function commentText(
  lines: readonly EditedLine[],
  row: number,
  styles: readonly CommentStyle[],
  { telling, keepsSigns, ellipsis }: { telling: boolean; keepsSigns: boolean; ellipsis?: Piece },
): Piece[] {
  const [first, line] = [lines[0]!, lines[row]!];
  const block = styleOf(first.text, [...BLOCK_STYLES, ...styles]);
  if (!block) return line.pieces();
  if (telling && /^\s*(?:\/\/\/|''') ?<summary>/.test(line.text)) {
    const sign = line.pieces(undefined, line.text.indexOf('<'));
    const text = summary(lines, row, { leader: line.text.trim().slice(0, 3), trailer: '' });
    return keepsSigns ? [...sign, ...text] : text.slice(1);
  }
  const isBelowOpener = row > 0 && !styleOf(line.text, styles);
  const text = isBelowOpener ? sentence(lines, row, block) : line.pieces();
  if (!keepsSigns) return text;

  const start = skipBlanks(first.text);
  const isRule = first.text.trim().length > MAX_OPENER_LENGTH;
  const opener = first.pieces(start, isRule ? start + block.leader.length : undefined);
  const pieces = isBelowOpener ? [...opener, { text: ' ' }, ...text] : text;
  const isClosed = !isBelowOpener && line.text.includes(block.trailer, start + block.leader.length);
  if (!ellipsis || !block.trailer || isClosed) return pieces;
  const breaksOff = !isBelowOpener && !/[.!?]\s*$/.test(line.text);
  // The closing sign takes the colour of the opening one.
  return [...pieces, ...(breaksOff ? [ellipsis] : []), { text: ' ' }, { ...opener[0], text: block.trailer }];
}
