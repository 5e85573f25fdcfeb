// The sections that programmers already write: `# %%`, R's `# Title ----`, `// MARK:` and `#pragma mark`.
import { type CommentStyle, commentStyles } from '../core/comments';
import { indentOf, runLength, skipBlanks } from '../core/lines';
import { byLine } from '../core/scan';
import type { Heading } from '../core/sections';
import { perSettings, type Source, type SourceInput } from '../core/source';
import { bySymbols, type Sectioned, type Spellers } from '../formats/spelling';
import { languageOf } from '../languages';

/** For a mark, `column` is where its title starts, and there is no `symbol`. */
type Cell = Pick<Heading, 'rank' | 'title' | 'column' | 'symbol'>;

const DEEPEST_RANK = 6;
const MAX_LENGTH = 500;
/** How many lines below a cell without a title may lend it one. */
const NAMING_LINES = 5;

/** Each kind of cell has one of these, and few other lines do. */
const HINT = /%%|MARK:|mark|----|====|####/;
const MARK = /^\s*MARK:(?:\s*-+)?\s*/;
const PRAGMA_MARK = /^#\s*pragma\s+mark(?!\S)(?:\s*-+)?\s*/;
/** Jupytext's cell type and metadata. */
const CELL_OPTIONS = /\[(?:markdown|md|raw)\]|(?:^|\s)[\w.-]{1,99}=["[{\w]|(?:^|\s)\{"/;
/** A comment about the sign itself, as in a format string; or a banner. */
const NO_CELL =
  /^(?:is|are|means|becomes|and|or|in)\s|^(?:[-=]>|[=:%]{1,2}\s)|\b(?:literal|escapes|(?:a|real|single) percent|percent sign)\b|%%$/;

/** The words between the signs that decorate them. */
function undecorated(text: string): string {
  let end = text.length;
  while (end > 0 && '-=# \t'.includes(text[end - 1]!)) end--;
  return text.slice(0, end).replace(/^[-=#\s]+/, '');
}

/** The run of `%` is at `column`. `%%time` is a command of IPython. */
function percentCell(text: string, column: number): Cell | undefined {
  const count = runLength(text, '%', column);
  const rest = text.slice(column + count);
  if (count < 2 || count > DEEPEST_RANK + 1 || /^\S/.test(rest) || NO_CELL.test(rest.trim()))
    return undefined;
  const title = undecorated(rest.slice(0, CELL_OPTIONS.exec(rest)?.index));
  const isRule = title === '' && count > 4;
  return isRule ? undefined : { rank: count - 1, title, column, symbol: '%' };
}

/** Roxygen's `#'`, a result's `#>` and a chunk option's `#|` are text, and so is a rule without a title. */
function rSection(text: string, column: number): Cell | undefined {
  const rank = runLength(text, '#', column);
  if (!/(?:----|====|####)$/.test(text) || /['>|]/.test(text[column + rank] ?? '')) return undefined;
  const title = undecorated(text.slice(column));
  return /[\p{L}\p{N}]/u.test(title) ? { rank, title, column, symbol: '#' } : undefined;
}

function mark(text: string, from: number, opener: RegExp): Cell | undefined {
  const length = opener.exec(text.slice(from))?.[0].length;
  return length
    ? { rank: 1, title: undecorated(text.slice(from + length)), column: from + length }
    : undefined;
}

function cellIn(line: string, { leader, trailer }: CommentStyle, filetype: string): Cell | undefined {
  const whole = line.trimEnd();
  const text = trailer && whole.endsWith(trailer) ? whole.slice(0, -trailer.length) : whole;
  const start = skipBlanks(text);
  const after = start + leader.length;
  // Where `%` starts a comment, more of them are an ordinary one. MATLAB alone makes them a cell.
  if (leader === '%' && text[after] === '%')
    return filetype === 'matlab' ? percentCell(text, start) : undefined;
  const cell = percentCell(text, text[after] === ' ' ? after + 1 : after) ?? mark(text, after, MARK);
  return cell ?? (filetype === 'r' ? rSection(text, start) : undefined);
}

/** An old Neovim knows the comments of fewer languages. */
const stylesOf = perSettings(({ commentstring, filetype }) =>
  commentStyles(commentstring).concat(commentStyles(languageOf(filetype)?.commentstring ?? '')),
);

/** The lines that read as cells, in strings too. */
export function cellCandidates({ scan, settings }: SourceInput): readonly Heading[] {
  const styles = stylesOf(settings);
  return scan(
    'cells',
    byLine((text, line) => {
      if (text.length > MAX_LENGTH || !HINT.test(text)) return undefined;
      const start = skipBlanks(text);
      const style = styles.find(({ leader }) => text.startsWith(leader, start));
      let cell = style && cellIn(text, style, settings.filetype);
      if (!style && text[start] === '#') cell = mark(text, start, PRAGMA_MARK);
      return cell && { ...cell, line, indent: indentOf(text, settings.tabstop) };
    }),
  );
}

/** The first words below a line and above `stop`, without the signs of a comment or a Markdown heading. */
function wordsBelow(line: number, stop: number, { lines, settings }: SourceInput): string | undefined {
  for (const text of lines.slice(line + 1, Math.min(stop, line + 1 + NAMING_LINES))) {
    const code = text.slice(0, MAX_LENGTH).trim();
    const leader = stylesOf(settings).find((style) => code.startsWith(style.leader))?.leader ?? '';
    if (/[\p{L}\p{N}]/u.test(code)) return undecorated(code.slice(leader.length));
  }
  return undefined;
}

/** A cell without a title is named by its first words. */
export const cells: Source = (input) => {
  const found = cellCandidates(input).filter(({ line }) => !input.syntax?.inString(line));
  /** `#pragma mark -` straight above a mark is that one's rule. */
  const isRuleOf = (rule?: Heading, next?: Heading) =>
    rule?.title === '' && !rule.symbol && next?.line === rule.line + 1 && !next.symbol && next.title !== '';
  const headings = found.flatMap((cell, index): Heading | [] => {
    const next = found[index + 1];
    if (isRuleOf(cell, next)) return [];
    if (isRuleOf(found[index - 1], cell)) return { ...cell, lead: 1 };
    if (cell.title !== '') return cell;
    const title = wordsBelow(cell.line, next?.line ?? Infinity, input);
    return { ...cell, title: title ?? input.lines[cell.line]!.trim() };
  });
  return { headings, yielding: true };
};

/** A cell has one `%` more than its rank, and an R section keeps its closing rule. A mark has one rank. */
export function cellSpellers({ lines }: Sectioned): Spellers {
  return ({ heading: { line, column = 0, symbol } }) => {
    const text = lines[line]!;
    if (symbol === '%')
      return bySymbols(text, column, symbol, (rank) => rank <= DEEPEST_RANK && rank + 1, false);
    if (!symbol) {
      const now = { prefix: text.slice(0, column), suffix: '' };
      return { now, at: (rank) => (rank === 1 ? now : undefined) };
    }
    const suffix = text.slice(text.lastIndexOf(undecorated(text).at(-1)!) + 1);
    const spelled = (count: number) => ({ prefix: text.slice(0, column) + symbol.repeat(count), suffix });
    return {
      now: spelled(runLength(text, symbol, column)),
      at: (rank) => (rank >= 1 ? spelled(rank) : undefined),
    };
  };
}
