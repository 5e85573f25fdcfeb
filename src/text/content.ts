import { entryTitle } from '../cite/bibtex';
import { type CommentStyle, commentStyles } from '../core/comments';
import { indentOf, isBlank } from '../core/lines';
import { formatOf } from '../formats';
import { markdown, patch } from '../formats/all';
import { boxTitle } from '../formats/markdown/boxes';
import { languageOf } from '../languages';
import { codeText } from './code';
import { commentText, hideCommentSigns, styleOf } from './comment';
import { ellipsis } from './dim';
import type { FoldFacts, Piece, TextOptions, WindowFacts } from './facts';
import { counted, EditedLine, saysSomething } from './line';
import { documentTitle } from './yaml';

const isCell = (fold: FoldFacts['fold']) => fold?.source === 'cells';

/** The text of folds that are known by how much they hold. */
export function amount({ fold, count }: FoldFacts, window: WindowFacts): string | undefined {
  if (window.foldmethod === 'diff') return counted(count, 'unchanged line');
  return fold?.kind === 'imports' ? counted(fold.items ?? count, 'import') : undefined;
}

/** The text of other folds that a line cannot stand for. */
function summary({ fold, lines }: FoldFacts, window: WindowFacts): string | undefined {
  if (fold?.source === 'quickfix') return fold.title;
  const isDocument = fold?.kind === 'document' || /^---(?:\s|$)/.test(lines[0]!);
  if (isDocument && languageOf(window.filetype)?.name === 'yaml') return documentTitle(lines);
  const field = (regex: RegExp) => regex.exec(lines.join('\n'))?.[1];
  if (/^(---|\+\+\+)\s*$/.test(lines[0]!))
    return field(/^title[ \t]*[:=](.+)/im)
      ?.trim()
      .replace(/^["']|["']$/g, '');
  return window.filetype === 'bib' ? entryTitle(lines.join('\n')) : undefined;
}

/** The row of the first code that says something, unless a blank line parts it from the fold's start. */
function codeRow(lines: readonly string[], styles: readonly CommentStyle[]): number | undefined {
  let closer = '';
  const row = lines.findIndex((line) => {
    const text = line.trim();
    const style = closer ? undefined : styleOf(text, styles);
    const inComment = closer !== '' || style !== undefined;
    closer = style?.trailer ?? closer;
    if (text.includes(closer, style?.leader.length ?? 0)) closer = '';
    return !inComment && saysSomething(text);
  });
  return row >= 0 && !lines.slice(0, row).some(isBlank) ? row : undefined;
}

/** The row that stands for the fold, and what it is. A comment gives way to the code that it is about. */
function subject(
  { lines, fold }: FoldFacts,
  window: WindowFacts,
  telling: boolean,
): { row: number; is: 'prose' | 'comment' | 'code' } {
  const styles = commentStyles(window.commentstring);
  const marked = lines[0]!.includes(window.foldmarker.split(',')[0]!);
  const isTitled = marked || ['section', 'marker', 'region'].includes(fold?.kind ?? '');
  const code = fold?.kind === 'comment' ? undefined : codeRow(lines, styles);
  const keepsFirst = !telling || (isTitled && (saysSomething(lines[0]!) || isCell(fold)));
  const row = fold?.titleRow || (keepsFirst ? 0 : (code ?? Math.max(lines.findIndex(saysSomething), 0)));

  const isComment = fold?.kind === 'comment' || (code === undefined && styleOf(lines[0]!, styles));
  if (isComment && !(isTitled && (row === 0 || fold?.titleRow))) return { row, is: 'comment' };
  const format = formatOf(window.filetype);
  const isProse = format === markdown || format === patch;
  const hasNoCloser = fold?.kind === 'section' || fold?.kind === 'preamble';
  return { row, is: isProse || marked || hasNoCloser ? 'prose' : 'code' };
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
  const { row, is } = subject(facts, window, telling);
  const indent = {
    text: options.keep_indentation === false ? '' : ' '.repeat(indentOf(lines[0]!, window.tabstop)),
  };

  const isElsewhere = fold?.source === 'pattern' ? fold.title !== lines[0] : row >= lines.length;
  const boxed = fold?.kind === 'div' ? boxTitle(lines) : undefined;
  const whole = isElsewhere ? fold?.title.trim() : boxed;
  const summed = telling && !fold?.titleRow ? (amount(facts, window) ?? summary(facts, window)) : undefined;
  const replacement = whole ?? summed;
  if (replacement !== undefined) return [indent, { text: replacement }];

  // `pretty` blanks the sign before a title. A comment without its sign would read as code.
  const signs = (is === 'comment' && options.preset === 'pretty' ? facts.options : options).comment_signs;
  // A preset's stop words are plain text; the user's are patterns, which the editor has matched.
  const stopWords = (facts.options.stop_words ? facts.stopWords : options.stop_words) ?? [];
  const lineAt = (at: number) => {
    const line = new EditedLine(lines[at]!, at);
    if (signs) hideCommentSigns(line, styles, false, signs === 'spaces' && at === 0);
    if (options.remove_fold_markers)
      for (const marker of window.foldmarker.split(',')) line.hideAll(marker, /^\d*\s?/);
    for (const word of stopWords) line.hideAll(word, /^\s*/);
    return line;
  };

  const isNamedBelow = telling && isCell(fold) && !lines[row]!.includes(fold!.title);
  if (isNamedBelow) return [indent, ...lineAt(row).pieces(), { text: ` ${fold!.title}` }];
  if (is === 'prose') return [indent, ...lineAt(row).pieces()];
  if (is === 'code') return [indent, ...codeText(row, lineAt, facts, options, window, telling)];
  const form = {
    telling,
    keepsSigns: !signs,
    ellipsis: options.add_close_pattern ? ellipsis(options) : undefined,
  };
  const edited = lines.map((_, at) => lineAt(at));
  return [indent, ...commentText(edited, row, styles, form)];
}
