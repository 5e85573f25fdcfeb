import { entryTitle } from '../cite/bibtex';
import { type CommentStyle, commentStyles } from '../core/comments';
import { indentOf, isBlank, skipBlanks } from '../core/lines';
import { isMarkdown } from '../sources/markdown';
import { markupFormat } from '../sources/markup';
import { defaultPairs, readClosers } from './closers';
import type { FoldFacts, Piece, TextOptions, WindowFacts } from './facts';

const saysSomething = (text: string) => /[\p{L}\p{N}]/u.test(text);
export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** The text of folds that a line cannot stand for. */
function summary({ fold, lines, count }: FoldFacts, window: WindowFacts): string | undefined {
  if (window.foldmethod === 'diff') return counted(count, 'unchanged line');
  if (fold?.kind === 'imports') return counted(fold.items ?? count, 'import');
  if (fold?.source === 'quickfix') return fold.title;
  const field = (regex: RegExp) => regex.exec(lines.join('\n'))?.[1];
  if (/^(---|\+\+\+)\s*$/.test(lines[0]!)) return field(/^title\s*[:=][ \t]*["']?(.+?)["']?\s*$/im);
  return window.filetype === 'bib' ? entryTitle(lines.join('\n')) : undefined;
}

/** The row of the first line that says something; a comment gives way to the code that it is about. */
function tellingRow(lines: readonly string[], styles: readonly CommentStyle[]): number {
  let closer = '';
  const code = lines.findIndex((line) => {
    const text = line.trim();
    const style = closer ? undefined : styles.find(({ leader }) => text.startsWith(leader));
    const inComment = closer !== '' || style !== undefined;
    closer = style?.trailer ?? closer;
    if (text.includes(closer, style?.leader.length ?? 0)) closer = '';
    return !inComment && saysSomething(text);
  });
  const telling = Math.max(lines.findIndex(saysSomething), 0);
  const attached = code > 0 && !lines.slice(0, code).some(isBlank);
  return attached ? code : telling;
}

/** A line from which characters are taken out or blanked, so that the rest keeps its place in the buffer. */
class EditedLine {
  private readonly shown: string[];

  constructor(
    readonly text: string,
    readonly row: number,
  ) {
    this.shown = text.split('');
  }

  hide(from: number, to: number, blank = false): void {
    this.shown.fill(blank ? ' ' : '', from, to);
  }

  hideAll(word: string, after: RegExp, blank = false): void {
    for (
      let at = word ? this.text.indexOf(word) : -1;
      at >= 0;
      at = this.text.indexOf(word, at + word.length)
    ) {
      const end = at + word.length;
      this.hide(at, end + (after.exec(this.text.slice(end))?.[0].length ?? 0), blank);
    }
  }

  /** The pieces from `from` to before `to`, without trailing white space. */
  pieces(from: number, to = this.text.length): Piece[] {
    let end = to;
    while (end > from && isBlank(this.shown[end - 1]!)) end--;
    const pieces: { text: string; row: number; byte: number }[] = [];
    for (let index = from; index < end; index++) {
      if (this.shown[index] === '') continue;
      if (index === from || this.shown[index - 1] === '') {
        pieces.push({ text: '', row: this.row, byte: Buffer.byteLength(this.text.slice(0, index)) });
      }
      pieces.at(-1)!.text += this.shown[index] === '\t' ? ' ' : this.shown[index];
    }
    return pieces;
  }
}

function hideCommentSigns(
  line: EditedLine,
  styles: readonly CommentStyle[],
  inBlock: boolean,
  blank: boolean,
): void {
  const start = skipBlanks(line.text);
  const leader =
    styles.find((style) => line.text.startsWith(style.leader, start))?.leader ?? (inBlock ? '*' : '');
  if (leader && line.text.startsWith(leader, start)) {
    let end = start + leader.length;
    while (line.text[end] === leader.at(-1)) end++;
    line.hide(start, skipBlanks(line.text, end), blank);
  }
  for (const { trailer } of leader || inBlock ? styles : []) line.hideAll(trailer, /^/, blank);
}

function withClosers(
  line: EditedLine,
  start: number,
  facts: FoldFacts,
  options: TextOptions,
  window: WindowFacts,
) {
  const leaders = commentStyles(window.commentstring).map((style) => style.leader);
  const pairs = options.matchup_patterns ?? defaultPairs(window.filetype);
  const { lines } = facts;
  // The brackets of a bare first line go before the text, and a bare brace on the next line after it.
  const before = line.row > 0 && /^\s*[[{(]+\s*$/.test(lines[0]!) ? `${lines[0]!.trim()} ` : '';
  const own = readClosers(line.text, pairs, leaders);
  const after = !own.closers && lines[line.row + 1]?.trim() === '{' ? ' {' : '';
  const closers = readClosers(before + line.text.slice(0, own.codeEnd) + after, pairs, leaders).closers;
  const close = options.add_close_pattern === 'last_line' && closers ? facts.lastLine?.trim() : closers;
  if (!close) return line.pieces(start);
  const [code, comment] = [line.pieces(start, own.codeEnd), line.pieces(own.codeEnd)];
  return [{ text: before }, ...code, { text: `${after} ... ${close}` }, ...comment];
}

/** The `content` component: with `telling` the first line that says something, else the very first. */
export function content(
  facts: FoldFacts,
  options: TextOptions,
  window: WindowFacts,
  telling: boolean,
): Piece[] {
  const { lines, fold } = facts;
  const styles = commentStyles(window.commentstring);
  const byOpener = fold?.kind === 'section' || fold?.kind === 'marker' || fold?.kind === 'region';
  const marked = lines[0]!.includes(window.foldmarker.split(',')[0]!);
  const keepsFirst = !telling || ((byOpener || marked) && saysSomething(lines[0]!));
  const row = fold?.titleRow || (keepsFirst ? 0 : tellingRow(lines, styles));
  const indent = {
    text: options.keep_indentation === false ? '' : ' '.repeat(indentOf(lines[0]!, window.tabstop)),
  };

  const isElsewhere = fold?.source === 'pattern' ? fold.title !== lines[0] : row >= lines.length;
  const whole = isElsewhere ? fold?.title.trim() : undefined;
  const replacement = whole ?? (telling && !fold?.titleRow ? summary(facts, window) : undefined);
  if (replacement !== undefined) return [indent, { text: replacement }];

  const line = new EditedLine(lines[row]!, row);
  const start = skipBlanks(line.text);
  const afterBareOpener =
    row > 0 &&
    styles.some(({ leader }) => lines[row - 1]!.trim().startsWith(leader)) &&
    !saysSomething(lines[0]!);
  const inComment =
    afterBareOpener &&
    !lines.slice(0, row).some((text) => styles.some(({ trailer }) => trailer && text.includes(trailer)));
  if (inComment) {
    const sentenceEnd = /[.!?](?=\s)/.exec(line.text)?.index;
    if (sentenceEnd !== undefined) line.hide(sentenceEnd + 1, line.text.length);
  }
  if (options.comment_signs || inComment) {
    hideCommentSigns(line, styles, inComment, options.comment_signs === 'spaces' && !inComment);
  }
  if (options.remove_fold_markers)
    for (const marker of window.foldmarker.split(',')) line.hideAll(marker, /^\d*\s?/);
  for (const word of facts.stopWords ?? []) line.hideAll(word, /^\s*/);

  const isProse =
    inComment ||
    markupFormat(window.filetype) === 'diff' ||
    fold?.kind === 'section' ||
    marked ||
    isMarkdown(window.filetype);
  const closes = options.add_close_pattern && !isProse;
  return [indent, ...(closes ? withClosers(line, start, facts, options, window) : line.pieces(start))];
}
