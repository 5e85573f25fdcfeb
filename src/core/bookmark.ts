// Finds a stretch of lines again in a text whose earlier version is not at hand.
import { Contents } from './contents';
import { firstWhere } from './splice';

const EDGE_WORDS = 8;
const EDGE_LINES = 20;

export interface Lines {
  readonly line: number;
  readonly end: number;
}

/** Where the lines were, and hashes of as many of their first and last words as `words` says. Saved state holds these. */
export type Bookmark = readonly [line: number, end: number, words: number, head: number, tail: number];

/** Hashes the words from a line on, downwards or upwards, with the number of lines before the first. */
function edgeHash(lines: readonly string[], from: number, step: 1 | -1, count: number): number {
  const [contents, words]: [Contents, number[]] = [new Contents(lines), []];
  let wordless = 0;
  for (let n = 0; n < EDGE_LINES && words.length < count && lines[from + n * step] !== undefined; n++) {
    const own = contents.words({ start: from + n * step, end: from + n * step });
    words.push(...(step > 0 ? own : own.reverse()).slice(0, count - words.length));
    if (words.length === 0) wordless++;
  }
  return words.reduce((hash, word) => (Math.imul(hash, 31) + word) | 0, wordless);
}

export function bookmark(lines: readonly string[], { line, end }: Lines): Bookmark {
  const opening = new Contents(lines).words({ start: line, end: Math.min(end, line + EDGE_LINES - 1) });
  const words = Math.min(opening.length, EDGE_WORDS);
  return [line, end, words, edgeHash(lines, line, 1, words), edgeHash(lines, end, -1, words)];
}

/** Whether lines of the same number, with the same edges, start on this one. */
export function standsAt(
  [line, end, words, head, tail]: Bookmark,
  lines: readonly string[],
  at: number,
): boolean {
  const last = at + end - line;
  return (
    last < lines.length && edgeHash(lines, at, 1, words) === head && edgeHash(lines, last, -1, words) === tail
  );
}

/** The lines with both edges that are most like the old in number and place; else those at an edge that is unique. */
export function findAgain(mark: Bookmark, lines: readonly string[]): Lines | undefined {
  const [line, end, words, head, tail] = mark;
  if (standsAt(mark, lines, line)) return { line, end };
  const size = end - line;
  const where = (step: 1 | -1, hash: number) =>
    [...lines.keys()].filter((at) => edgeHash(lines, at, step, words) === hash);
  const [starts, ends] = [where(1, head), where(-1, tail)];
  const growth = (found: Lines) => Math.abs(found.end - found.line - size);
  const [best] = starts
    .flatMap((start) => {
      const index = firstWhere(ends, (at) => at >= start + size);
      return ends.slice(Math.max(index - 1, 0), index + 1).map((at) => ({ line: start, end: at }));
    })
    .filter((found) => found.end >= found.line)
    .filter((found) => starts.length + ends.length === 2 || growth(found) <= size + EDGE_LINES)
    .sort((a, b) => growth(a) - growth(b) || Math.abs(a.line - line) - Math.abs(b.line - line));
  if (best) return best;
  if (starts.length === 1) return { line: starts[0]!, end: Math.min(starts[0]! + size, lines.length - 1) };
  return ends.length === 1 ? { line: Math.max(ends[0]! - size, 0), end: ends[0]! } : undefined;
}
