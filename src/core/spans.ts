// Lookups in a tree that is kept as a list: by first line, and parents before their children.
import { firstWhere } from './splice';

export interface Nested<Self> {
  readonly start: number;
  readonly end: number;
  readonly parent: Self | undefined;
}

/** The index of the first span that starts on this line or below. */
export function indexFrom(spans: readonly { readonly start: number }[], line: number): number {
  return firstWhere(spans, ({ start }) => start >= line);
}

/** The spans that start on the lines `from` to before `to`. */
export function startingIn<T extends Nested<T>>(spans: readonly T[], from: number, to: number): T[] {
  return spans.slice(indexFrom(spans, from), indexFrom(spans, to));
}

/** The innermost span around a line. */
export function spanAt<T extends Nested<T>>(spans: readonly T[], line: number): T | undefined {
  let span = spans[indexFrom(spans, line + 1) - 1];
  while (span && span.end < line) span = span.parent;
  return span;
}

/** All spans around a line, outermost first. */
export function spansAt<T extends Nested<T>>(spans: readonly T[], line: number): T[] {
  const around: T[] = [];
  for (let span = spanAt(spans, line); span; span = span.parent) around.unshift(span);
  return around;
}

/** The spans that hold both this line and the one above it, outermost first. */
export function crossing<T extends Nested<T>>(spans: readonly T[], line: number): T[] {
  return spansAt(spans, line - 1).filter(({ end }) => end >= line);
}

type Lines = Pick<Nested<unknown>, 'start' | 'end'>;

/** By first line. Most lists are so already, which is quicker to see than to sort them. */
export function inOrder<T extends Lines>(spans: readonly T[]): readonly T[] {
  for (let index = 1; index < spans.length; index++)
    if (spans[index]!.start < spans[index - 1]!.start) return spans.toSorted((a, b) => a.start - b.start);
  return spans;
}

/** Two lists in a tree's order as one. Of equal spans the first list's come first. */
export function merged<T extends Lines>(first: readonly T[], second: readonly T[]): T[] {
  if (second.length === 0) return first.slice();
  const all = new Array<T>(first.length + second.length);
  for (let index = 0, taken = 0; index < all.length; index++) {
    const one = taken < first.length ? first[taken] : undefined;
    const other = index - taken < second.length ? second[index - taken] : undefined;
    const isFirst = one && (!other || (one.start - other.start || other.end - one.end) <= 0);
    all[index] = isFirst ? first[taken++]! : other!;
  }
  return all;
}
