/** At line `start`, `removed` lines gave way to `added` lines. Lines count from 0 everywhere in `src/`. */
export interface Splice {
  readonly start: number;
  readonly removed: number;
  readonly added: number;
}

/** The lines `from` to before `to` of a text, which have become `shift` lines more. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly shift: number;
}

/** Past every line. One `Infinity` in a field makes V8 box that field, and all that is copied from it, for good. */
export const FAR = 2 ** 30 - 1;

export const NO_LINES: Stretch = { from: FAR, to: -FAR, shift: 0 };

/** The least stretch that also holds a later splice. */
export function withSplice(stretch: Stretch, { start, removed, added }: Splice): Stretch {
  if (removed + added === 0) return stretch;
  const { from, to, shift } = stretch;
  return {
    from: Math.min(from, start),
    to: Math.max(to, start + removed - shift),
    shift: shift + added - removed,
  };
}

/** Where `line` is after the splices, or nothing if one of them replaced it. */
export function lineAfter(splices: readonly Splice[], line: number): number | undefined {
  let moved = line;
  for (const { start, removed, added } of splices) {
    if (moved >= start + removed) moved += added - removed;
    else if (moved >= start) return undefined;
  }
  return moved;
}

/** How many items two lists share at their head, and how many more at their tail. */
export interface Ends {
  readonly head: number;
  readonly tail: number;
}

export function sharedEnds<T>(a: readonly T[], b: readonly T[]): Ends {
  const common = Math.min(a.length, b.length);
  let head = 0;
  while (head < common && a[head] === b[head]) head++;
  let tail = 0;
  while (tail < common - head && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return { head, tail };
}

const MAX_SPREAD = 10_000;

/** `Array.splice` for any number of items: spreading a long list overflows the stack. May reuse `list`. */
export function spliced<T>(list: T[], start: number, removed: number, items: readonly T[]): T[] {
  if (items.length > MAX_SPREAD) return list.slice(0, start).concat(items, list.slice(start + removed));
  list.splice(start, removed, ...items);
  return list;
}

/** The index of the first item for which `reached` holds; it must hold for all later ones too. */
export function firstWhere<T>(items: ArrayLike<T>, reached: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (reached(items[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Something found in the text, from `line` to `end` if it covers more than that line. */
export interface Located {
  readonly line: number;
  readonly end?: number;
}

/** Replaces the items on lines `from` to before `to`, and moves later ones by `shift` lines. */
export function replaceLocated<T extends Located>(
  items: T[],
  { from, to, shift }: Stretch,
  replacement: readonly T[],
): T[] {
  const first = firstWhere(items, (item) => item.line >= from);
  const after = firstWhere(items, (item) => item.line >= to);
  if (shift !== 0) {
    for (let index = after; index < items.length; index++) {
      const item: { line: number; end?: number } = items[index]!;
      item.line += shift;
      if (item.end !== undefined) item.end += shift;
    }
  }
  return spliced(items, first, after - first, replacement);
}
