// Which lines of a rewritten text are which lines of the old one, however they are spaced and wrapped.
import { firstWhere, sharedEnds } from './splice';

/** Formatters add and drop quotes, commas and semicolons. */
const TOKEN = /[\p{L}\p{N}]+|[^\s'"`,;]/gu;
/** Bounds the time on texts that yield one anchor at a time. */
const MAX_DEPTH = 12;

/** A place in the old text, and the same place in the new. */
type Pair = readonly [before: number, after: number];

function tokenise(lines: readonly string[]): { tokens: string[]; rows: number[] } {
  const [tokens, rows]: [string[], number[]] = [[], []];
  lines.forEach((line, row) => {
    for (const token of line.match(TOKEN) ?? []) {
      tokens.push(token);
      rows.push(row);
    }
  });
  return { tokens, rows };
}

/** The most pairs that keep their order on both sides. They come in the old text's order. */
function inOrder(pairs: readonly Pair[]): Pair[] {
  type Chain = { readonly pair: Pair; readonly previous: Chain | undefined };
  const byLength: Chain[] = [];
  for (const pair of pairs) {
    const length = firstWhere(byLength, (chain) => chain.pair[1] >= pair[1]);
    byLength[length] = { pair, previous: byLength[length - 1] };
  }
  const longest: Pair[] = [];
  for (let chain = byLength.at(-1); chain; chain = chain.previous) longest.push(chain.pair);
  return longest.reverse();
}

/** Pairs the rarest tokens that both sides have equally often: the first with the first, and so on. */
function anchors(before: readonly string[], after: readonly string[]): Pair[] {
  const places = new Map<string, [number[], number[]]>();
  for (const [side, tokens] of [before, after].entries()) {
    tokens.forEach((token, index) => {
      if (!places.has(token)) places.set(token, [[], []]);
      places.get(token)![side]!.push(index);
    });
  }
  const even = [...places.values()].filter(([old, now]) => old.length === now.length);
  const least = even.reduce((count, [old]) => Math.min(count, old.length), Infinity);
  const pairs = even.flatMap(([old, now]) =>
    old.length === least ? old.map((at, n): Pair => [at, now[n]!]) : [],
  );
  return inOrder(pairs.sort(([a], [b]) => a - b));
}

/** A patience diff: shared ends, then anchors, then the same between them. Visits equal tokens in order. */
function match(
  before: string[],
  after: string[],
  [x, y]: Pair,
  depth: number,
  visit: (pair: Pair) => void,
): void {
  const { head, tail } = sharedEnds(before, after);
  const ends: Pair = [before.length - tail, after.length - tail];
  for (let at = 0; at < head; at++) visit([x + at, y + at]);
  const found = depth < MAX_DEPTH ? anchors(before.slice(head, ends[0]), after.slice(head, ends[1])) : [];
  let [i, j] = [head, head];
  const between = ([toI, toJ]: Pair) => {
    if (toI > i && toJ > j)
      match(before.slice(i, toI), after.slice(j, toJ), [x + i, y + j], depth + 1, visit);
  };
  for (const [old, now] of found) {
    between([head + old, head + now]);
    visit([x + head + old, y + head + now]);
    [i, j] = [head + old + 1, head + now + 1];
  }
  if (found.length > 0) between(ends);
  for (let at = 0; at < tail; at++) visit([x + ends[0] + at, y + ends[1] + at]);
}

/** Tells where the first and last lines of old stretches are now. */
export class Alignment {
  /** Lines that share a token, in order, between two that stand for the edges of the text. */
  private readonly rows: Pair[] = [[-1, -1]];

  constructor(before: readonly string[], after: readonly string[]) {
    const [old, now] = [tokenise(before), tokenise(after)];
    match(old.tokens, now.tokens, [0, 0], 0, ([i, j]) => {
      const [from, to] = this.rows.at(-1)!;
      if (from !== old.rows[i] || to !== now.rows[j]) this.rows.push([old.rows[i]!, now.rows[j]!]);
    });
    this.rows.push([before.length, after.length]);
  }

  /** A line that shares no token is counted from the next one inside the stretch that does. */
  first(line: number): number {
    const index = firstWhere(this.rows, ([old]) => old >= line);
    const [old, now] = this.rows[index]!;
    return Math.max(now - (old - line), Math.min(this.rows[index - 1]![1] + 1, now));
  }

  last(line: number): number {
    const index = firstWhere(this.rows, ([old]) => old > line) - 1;
    const [old, now] = this.rows[index]!;
    return Math.min(now + (line - old), Math.max(this.rows[index + 1]![1] - 1, now));
  }

  /** Whether other text, of another length, stands in the place of all these lines. */
  isGone(first: number, last: number): boolean {
    const index = firstWhere(this.rows, ([old]) => old >= first);
    const [above, below] = [this.rows[index - 1]!, this.rows[index]!];
    return below[0] > last && below[0] - above[0] !== below[1] - above[1];
  }
}
