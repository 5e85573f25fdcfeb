/** Lines that a source offers to fold, `start` to `end` inclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
  /** What it is, for `close_kinds` and `close {kind}`: `section`, `comment`, `imports`, `region`, … */
  readonly kind: string;
  /** Names the fold for its identity and its text, where its first line would not. */
  readonly title?: string;
  /** What a declaration declares. It stays when a formatter wraps the signature. */
  readonly name?: string;
  /** Which of its lines has the title, counted from the first. */
  readonly titleRow?: number;
  /** How many statements a run of imports has. */
  readonly items?: number;
  /** Its last line starts with its closer, as a grammar has told. */
  readonly closed?: boolean;
  /** Made by a pair of markers: a range that it crosses gives way. */
  readonly explicit?: boolean;
  /** May share its first line with other such ranges, to make a level jump as Vim's `{{{3` does; or with any. */
  readonly stacks?: boolean | 'always';
}

/** A range that has its place in the tree. A tree is a list of these, parents before their children. */
export interface Fold {
  start: number;
  end: number;
  readonly kind: string;
  /** The range's title, else its first line. */
  readonly title: string;
  readonly name?: string;
  readonly titleRow?: number;
  readonly items?: number;
  readonly closed?: boolean;
  readonly source: string;
  /** 1 for an outermost fold. */
  readonly level: number;
  parent: Fold | undefined;
  /** Stays the same while this is the same fold, wherever its lines go. */
  id: number;
}

export interface SourceRanges {
  readonly source: string;
  readonly ranges: readonly Range[];
}

/** Neovim nests folds no deeper, whatever 'foldnestmax' says. */
export const MAX_LEVEL = 20;

/** The deepest level. */
export function depthOf(folds: readonly Fold[]): number {
  return folds.reduce((depth, { level }) => Math.max(depth, level), 0);
}

/** The order of a tree: by first line, and longer ranges before those inside them. */
export function outerFirst(a: Range, b: Range): number {
  return a.start - b.start || b.end - a.end;
}

/** The indices of the ranges in that order. Most lists have it already, which is quicker to see than to sort them. */
function treeOrder(ranges: readonly Range[]): Iterable<number> {
  const isInOrder = ranges.every((range, index) => index === 0 || outerFirst(ranges[index - 1]!, range) <= 0);
  return isInOrder ? ranges.keys() : [...ranges.keys()].sort((a, b) => outerFirst(ranges[a]!, ranges[b]!));
}

function canStack(outer: Range, inner: Range): boolean {
  if (outer.stacks === 'always' || inner.stacks === 'always') return outer.end !== inner.end;
  return Boolean(outer.stacks && inner.stacks);
}

/** The folds of data have no room for what they lack, which would be a fifth of their memory. */
function newFold(range: Range, end: number, title: string, source: string, parent: Fold | undefined): Fold {
  const { start, kind, name, titleRow, items, closed } = range;
  const level = (parent?.level ?? 0) + 1;
  return (name ?? titleRow ?? items) === undefined
    ? { start, end, kind, title, closed, source, level, parent, id: 0 }
    : { start, end, kind, title, closed, source, level, parent, id: 0, name, titleRow, items };
}

/**
 * Merges every source's ranges into one tree. A range that runs past the end of the one it starts in is
 * cut there, unless it is explicit. Of ranges that start on one line the longest stays, then the earliest.
 */
export function mergeRanges(
  groups: readonly SourceRanges[],
  lines: readonly string[],
  nestMax: number,
): Fold[] {
  const offered = ([] as Range[]).concat(...groups.map(({ ranges }) => ranges));
  const sources = new Array<string>(offered.length);
  let filled = 0;
  for (const { source, ranges } of groups) {
    sources.fill(source, filled, filled + ranges.length);
    filled += ranges.length;
  }

  // Made at its full size, since a list that grows leaves twice that behind.
  const folds = new Array<Fold>(offered.length);
  let count = 0;
  const open: { fold: Fold; range: Range }[] = [];
  for (const index of treeOrder(offered)) {
    const range = offered[index]!;
    const { start } = range;
    let end = Math.min(range.end, lines.length - 1);
    if (end < start) continue;
    while (open.length > 0 && open.at(-1)!.fold.end < start) open.pop();

    const sharer = open.at(-1)?.range;
    if (sharer?.start === start && !canStack(sharer, range)) continue;
    if (range.explicit) {
      end = Math.min(end, open.findLast((outer) => outer.range.explicit)?.fold.end ?? end);
      while (open.length > 0 && open.at(-1)!.fold.end < end && open.at(-1)!.fold.start < start) {
        open.pop()!.fold.end = start - 1;
      }
    }
    if (open.length >= Math.min(nestMax, MAX_LEVEL)) continue;

    const parent = open.at(-1)?.fold;
    end = Math.min(end, parent?.end ?? end);
    const fold = newFold(range, end, range.title ?? lines[start]!, sources[index]!, parent);
    folds[count++] = fold;
    open.push({ fold, range });
  }
  folds.length = count;
  return folds;
}

/** One line cannot end a fold and start the next (`} else {`), so the first ends a line earlier. */
export function separateSiblings(ranges: readonly Range[]): Range[] {
  const starts = new Uint8Array(ranges.reduce((last, { end }) => Math.max(last, end), 0) + 1);
  for (const { start, end } of ranges) if (end > start) starts[start] = 1;
  const separate = ranges.slice();
  let count = 0;
  for (const whole of ranges) {
    const range = starts[whole.end] ? { ...whole, end: whole.end - 1, closed: false } : whole;
    if (range.end > range.start) separate[count++] = range;
  }
  separate.length = count;
  return separate;
}
