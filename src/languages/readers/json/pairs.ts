// Pairs the brackets of JSON. Indentation has a say only where they do not add up.
import { isBlank, lastNonBlank, skipBlanks } from '../../../core/lines';
import { MAX_LEVEL } from '../../../core/tree';
import type { Block, Brackets } from './scan';

/** An object or array that does not end on its first line, unless it is half-typed. */
export interface Pair {
  readonly start: number;
  end: number;
  readonly kind: 'literal';
  closed: boolean;
}

/** Keeps mending linear. Folds nest only half as deep. */
const MENDED_DEPTH = 2 * MAX_LEVEL;

/** How many brackets open, and how many more than close. There is no surplus if all have a partner. */
function tally(blocks: readonly Block[]): { count: number; surplus: number | undefined } {
  let count = 0;
  let depth = 0;
  let hasStray = false;
  for (const { brackets } of blocks) {
    for (const { closers, openers } of brackets) {
      if (closers > depth) hasStray = true;
      count += openers;
      depth += openers - closers;
    }
  }
  return { count, surplus: hasStray || depth !== 0 ? depth : undefined };
}

/** Ends the pairs from this depth on, which lack a closer, with the lines above `limit` that are indented under them. */
function abandon(open: Pair[], depth: number, lines: readonly string[], limit: number): void {
  for (const pair of open.slice(depth, MENDED_DEPTH)) {
    const indent = skipBlanks(lines[pair.start]!);
    let line = pair.start + 1;
    while (line < limit && (skipBlanks(lines[line]!) > indent || isBlank(lines[line]!))) line++;
    pair.end = lastNonBlank(lines, pair.start, line - 1);
  }
  open.length = depth;
}

/** Whether what follows the line still belongs to a pair with this indentation. */
function goesOn(lines: readonly string[], line: number, indent: number): boolean {
  let next = line + 1;
  while (next < lines.length && isBlank(lines[next]!)) next++;
  const text = lines[next] ?? '';
  const column = skipBlanks(text);
  return column > indent || (column === indent && (text[column] === '}' || text[column] === ']'));
}

/** In a broken text: the depth of the pair that a closer on this line ends, or -1 if it is astray. */
function partnerOf(
  open: readonly Pair[],
  lines: readonly string[],
  line: number,
  brackets: Brackets,
  surplus: number,
): number {
  const innermost = open.length - 1;
  const indentAt = (depth: number) => skipBlanks(lines[open[depth]!.start]!);
  const indent = skipBlanks(lines[line]!);
  if (indentAt(innermost) === indent && brackets.leads) return innermost;
  if (surplus <= 0 && brackets.openers === 0 && goesOn(lines, line, indentAt(innermost))) return -1;
  for (let depth = innermost; brackets.leads && depth >= Math.max(innermost - MENDED_DEPTH, 0); depth--) {
    if (indentAt(depth) === indent) return depth;
  }
  return innermost;
}

/** One pair for each opener of the blocks, in their order. */
export function pairUp(blocks: readonly Block[], lines: readonly string[]): Pair[] {
  let { count, surplus } = tally(blocks);
  const pairs = new Array<Pair>(count);
  const open: Pair[] = [];
  let opened = 0;
  const take = (line: number, brackets: Brackets) => {
    // Pairs that share both lines are one fold.
    const closedFrom = brackets.leads ? open[open.length - 1]?.start : undefined;
    for (let closer = 0; closer < brackets.closers && open.length > 0; closer++) {
      // Of `]}`, only the last stands under its opener.
      if (surplus !== undefined && closer === brackets.closers - 1) {
        const depth = partnerOf(open, lines, line, brackets, surplus);
        surplus -= depth < 0 ? -1 : open.length - 1 - depth;
        if (depth < 0) break;
        if (depth < open.length - 1) abandon(open, depth + 1, lines, line);
      }
      const pair = open.pop()!;
      pair.end = line;
      pair.closed = brackets.leads && (closer === 0 || pair.start === closedFrom);
    }
    for (let opener = 0; opener < brackets.openers; opener++) {
      const pair: Pair = { start: line, end: line, kind: 'literal', closed: false };
      pairs[opened++] = pair;
      open.push(pair);
    }
  };
  for (const { line, rows, brackets } of blocks) {
    for (let index = 0; index < rows.length; index++) take(line + rows[index]!, brackets[index]!);
  }
  abandon(open, 0, lines, lines.length);
  return pairs;
}
