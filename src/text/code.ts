import { commentStyles } from '../core/comments';
import { indentOf, isBlank, skipBlanks } from '../core/lines';
import { defaultPairs, readClosers, spell, standsAt } from './closers';
import { ellipsis } from './dim';
import type { FoldFacts, Piece, TextOptions, WindowFacts } from './facts';
import { firstKeys } from './json';
import { EditedLine } from './line';

/** A line of a fold's head, without its trailing comment, and the closers of all that is open after it. */
interface HeadLine {
  readonly row: number;
  readonly code: string;
  readonly open: readonly string[];
}

type ReadLine = (row: number, open: readonly string[]) => HeadLine;

/** A brace after these starts a pattern, a type or a value. After anything else it starts a body. */
const BODY_BRACE = /[^\s([<,:=|&]\s*\{$/;
const OPERATOR = /\s(and|or|&&|\|\|)$/;

/** Whether a list of parameters, or a condition, goes on in the next line. */
function isInParentheses({ code, open }: HeadLine): boolean {
  const inside = open.slice(open.indexOf(')'));
  return inside[0] === ')' && !BODY_BRACE.test(code) && !inside.some((closer) => /\w/.test(closer));
}

/** The lines from `first` up to the body: an entry's head, or a wrapped condition or list of arguments. */
function wrappedHead(first: HeadLine, read: ReadLine, { lines, fold }: FoldFacts) {
  const goesOn = (line: HeadLine) =>
    fold?.headRows ? line.row + 1 < fold.headRows : isInParentheses(line) || OPERATOR.test(line.code);
  const head = [first];
  let last = first;
  while (goesOn(last)) {
    if (last.row + 1 >= lines.length) return [first];
    last = read(last.row + 1, last.open);
    head.push(last);
  }
  const hasBody = !isBlank(lines[last.row + 1] ?? '');
  return fold?.headRows || (!last.open.includes(')') && hasBody) ? head : [first];
}

/** The lines as a formatter would put them on one. */
function joined(head: readonly HeadLine[], lineAt: (row: number) => EditedLine): Piece[] {
  const parts = head.filter(({ code }) => !isBlank(code));
  return parts.flatMap(({ row, code }, index) => {
    const next = parts[index + 1]?.code.trim();
    const dangles = next !== undefined && /^([)\]}>]|\{$)/.test(next) && /[,;]$/.test(code);
    const pieces = lineAt(row).pieces(skipBlanks(code), code.length - (dangles ? 1 : 0));
    const hugs = next === undefined || /[([]$|\w<$/.test(code) || /^([)\]]|>[^\s=]|\.\w)/.test(next);
    return hugs ? pieces : [...pieces, { text: ' ' }];
  });
}

/** Whether the closer, or the `else` that stands for it, is on the screen below the fold. */
function closesBelow(closer: string, { lines, lastLine, nextLine }: FoldFacts, tabstop: number): boolean {
  const starts = (line: string, tokens: readonly string[]) =>
    tokens.some((token) => standsAt(line, skipBlanks(line), token));
  const indent = indentOf(nextLine, tabstop);
  return (
    starts(nextLine, /\w/.test(closer) ? [closer, 'else', 'elseif', 'elif'] : [closer]) &&
    indent >= indentOf(lines[0]!, tabstop) &&
    !(starts(lastLine, [closer]) && indentOf(lastLine, tabstop) <= indent)
  );
}

/** What closes the fold, from its last line where that has it, so that it gets its colours. */
function closing(open: readonly string[], facts: FoldFacts, options: TextOptions): Piece[] {
  const last = new EditedLine(facts.lastLine, facts.count - 1);
  if (options.add_close_pattern === 'last_line') return last.pieces();
  const [text, start] = [spell(open), skipBlanks(last.text)];
  return last.text.startsWith(text, start) ? last.pieces(start, start + text.length) : [{ text }];
}

/** A fold of code as one line: its head from `row` on, and with `add_close_pattern` its end. */
export function codeText(
  row: number,
  lineAt: (row: number) => EditedLine,
  facts: FoldFacts,
  options: TextOptions,
  window: WindowFacts,
  joins: boolean,
): Piece[] {
  const { lines } = facts;
  const styles = commentStyles(window.commentstring);
  const pairs = options.matchup_patterns ?? defaultPairs(window.filetype);
  const read: ReadLine = (at, before) => {
    const inBlockComment =
      at > row && styles.some(({ trailer }) => trailer) && /^\s*\*(\s|\/|$)/.test(lines[at]!);
    const { open, codeEnd } = readClosers(inBlockComment ? '' : lines[at]!, pairs, styles, before);
    return { row: at, code: lines[at]!.slice(0, codeEnd), open };
  };

  const isJson = joins && /^json/.test(window.filetype);
  const bracketsOnly = /^\s*[[{(]+\s*$/.test(lines[0]!);
  const keepsBrackets =
    isJson && bracketsOnly && (lines[0]!.includes('{') || /^\s*[[{]\s*$/.test(lines[1] ?? ''));
  const closes = options.add_close_pattern || keepsBrackets;
  const opener = closes && bracketsOnly && !keepsBrackets && row > 0 ? read(0, []) : undefined;
  const first = read(keepsBrackets ? 0 : row, opener?.open ?? []);
  const head = joins && !opener ? wrappedHead(first, read, facts) : [first];
  const below = head.at(-1)!.row + 1;
  if (closes && head.at(-1)!.open.length === 0 && lines[below]?.trim() === '{') head.push(read(below, []));

  const { open } = head.at(-1)!;
  const pieces = [...(opener ? [...lineAt(0).pieces(), { text: ' ' }] : []), ...joined(head, lineAt)];
  const comment = lineAt(first.row).pieces(first.code.length || undefined);
  if (!closes || open.length === 0) return [...pieces, ...comment];

  const keys = isJson && first.code.endsWith('{') ? firstKeys(first.row, lineAt, facts) : undefined;
  const rest = keys?.complete ? [] : [ellipsis(options)];
  const isOpenEnded = closesBelow(open.at(-1)!, facts, window.tabstop);
  const end = isOpenEnded ? [] : [{ text: ' ' }, ...closing(open, facts, options)];
  return [...pieces, ...(keys?.pieces ?? []), ...rest, ...end, ...comment];
}
