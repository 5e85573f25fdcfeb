// The head of a fold of code: the lines before its body, as one line.
import { isBlank, skipBlanks } from '../core/lines';
import type { FoldFacts, Piece } from './facts';
import type { EditedLine } from './line';

/** A line of a fold's head, without its trailing comment, and the closers of all that is open after it. */
export interface HeadLine {
  readonly row: number;
  readonly code: string;
  readonly open: readonly string[];
}

export type ReadLine = (row: number, open: readonly string[]) => HeadLine;

/** A brace after these starts a pattern, a type or a value. After anything else it starts a body. */
const BODY_BRACE = /[^\s([<,:=|&]\s*\{$/;
const OPERATOR = /\s(and|or|&&|\|\|)$/;
const LEADING_OPERATOR = /^\s*(?:and|or|&&|\|\|)\s/;
const BRANCHING = /^\s*# {0,9}(ifn?def|if|elif|else|endif)\b/;
const LINK = /^\s*[?&]?\.[^.]/;

/** Whether a list of parameters, or a condition, goes on in the next line. */
function isInParentheses({ code, open }: HeadLine): boolean {
  const inside = open.slice(open.indexOf(')'));
  return inside[0] === ')' && !BODY_BRACE.test(code) && !inside.some((closer) => /\w/.test(closer));
}

/** `first` and the lines below it while the head goes on; nothing if it does so to the last line that is known. */
function linesWhile(first: HeadLine, read: ReadLine, count: number, goesOn: (line: HeadLine) => boolean) {
  const head = [first];
  for (let last = first; goesOn(last); head.push(last)) {
    if (last.row + 1 >= count) return undefined;
    last = read(last.row + 1, last.open);
  }
  return head;
}

/** The lines up to the one that opens what the fold's last line closes, if that one is back at their indentation. */
function headOfBlock(first: HeadLine, read: ReadLine, { lines, lastLine, count }: FoldFacts) {
  const indent = skipBlanks(first.code);
  const closer = /^\s*(\}|\w+)/.exec(lastLine)?.[1];
  if (!closer || skipBlanks(lastLine) !== indent) return undefined;
  const head = linesWhile(first, read, Math.min(lines.length, count - 1), ({ open }) => open[0] !== closer);
  const last = head?.at(-1);
  const endsHead = last && skipBlanks(last.code) === indent && /^\s*(?:\{$|then$|do$|[>)\]])/.test(last.code);
  return endsHead ? head : undefined;
}

/** The lines from `first` up to the body: an entry's head, or a wrapped condition or list of arguments. */
export function wrappedHead(first: HeadLine, read: ReadLine, facts: FoldFacts): HeadLine[] {
  const { lines, fold: { headRows } = {} } = facts;
  if (headRows) return linesWhile(first, read, lines.length, ({ row }) => row + 1 < headRows) ?? [first];
  const ofBlock = headOfBlock(first, read, facts);
  if (ofBlock) return ofBlock;
  const goesOn = (line: HeadLine) =>
    isInParentheses(line) ||
    OPERATOR.test(line.code) ||
    (line.open.length === 0 && LEADING_OPERATOR.test(lines[line.row + 1] ?? ''));
  const head = linesWhile(first, read, lines.length, goesOn) ?? [first];
  const last = head.at(-1)!;
  return !last.open.includes(')') && !isBlank(lines[last.row + 1] ?? '') ? head : [first];
}

/** Whether the statement is not over with this line, although that leaves nothing open. */
export function runsOn({ row, code }: HeadLine, { lines, fold }: FoldFacts): boolean {
  const next = lines[row + 1] ?? '';
  return (
    fold?.kind === 'string' ||
    LINK.test(next) ||
    LEADING_OPERATOR.test(next) ||
    /^\s*[?:+] /.test(next) ||
    /(?:\s(?:[=+?]|&&|\|\|)|[=-]>|\w\.)$/.test(code)
  );
}

/** After a head that opens no body: a brace on a line of its own, or a whole link of a chain of calls. */
export function nextPart(
  { row, code, open }: HeadLine,
  read: ReadLine,
  { lines, lastLine, fold }: FoldFacts,
): HeadLine[] {
  const text = lines[row + 1];
  if (text === undefined || (open.length > 0 && !code.endsWith('=>'))) return [];
  const next = read(row + 1, open);
  if (text.trim() === '{') return !fold?.closed || lastLine.includes('}') ? [next] : [];
  return LINK.test(text) && next.open.length === 0 ? [next] : [];
}

/** Of a head that directives give in several forms, the first. */
function firstBranch(head: readonly HeadLine[]): HeadLine[] {
  let isOther = false;
  return head.filter(({ code }, index) => {
    const word = index > 0 ? BRANCHING.exec(code)?.[1] : undefined;
    if (word) isOther = word.startsWith('el');
    return !word && !isOther;
  });
}

/** The lines as a formatter would put them on one. */
export function joined(head: readonly HeadLine[], lineAt: (row: number) => EditedLine): Piece[] {
  const parts = firstBranch(head).filter(({ code }) => !isBlank(code));
  return parts.flatMap(({ row, code }, index) => {
    const next = parts[index + 1]?.code.trim();
    const dangles = next !== undefined && /^([)\]}>]|\{$)/.test(next) && /[,;]$/.test(code);
    const pieces = lineAt(row).pieces(skipBlanks(code), code.length - (dangles ? 1 : 0));
    const hugs =
      next === undefined ||
      (dangles && next[0] === '>') ||
      /[([]$|\w<$/.test(code) ||
      /^([)\]]|>[^\s=]|[?&]?\.\w)/.test(next);
    return hugs ? pieces : [...pieces, { text: ' ' }];
  });
}
