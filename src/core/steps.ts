import { type Nested, spanAt, spansAt, startingIn } from './spans';
import { firstWhere, type Stretch, spliced } from './splice';
import type { Fold } from './tree';

/**
 * From each of `lines` on, the level is that in `levels`. Steps are what the editor's cache holds: few, and exact.
 * Parallel lists take half the memory of objects.
 */
export interface Steps<Tag> {
  readonly lines: number[];
  readonly levels: number[];
  /** What starts there; `false` where the level only drops. */
  readonly tags: (Tag | false)[];
}

/** The steps on the lines `from` to before `to`, of properly nested spans that are given parents first. */
function stepsOf<Span extends Nested<Span>, Tag>(
  spans: readonly Span[],
  from: number,
  to: number,
  tagOf: (span: Span) => Tag,
): Steps<Tag> {
  const most = 2 * spans.length;
  const [lines, levels, tags] = [new Array(most), new Array(most), new Array(most)];
  const ends: number[] = [];
  let count = 0;
  const add = (line: number, tag: Tag | false) => {
    if (line < from || line >= to) return;
    lines[count] = line;
    levels[count] = ends.length;
    tags[count++] = tag;
  };
  const dropBefore = (start: number) => {
    while (ends.length > 0 && ends.at(-1)! < start) {
      const line = ends.pop()! + 1;
      if (line < start && ends.at(-1) !== line - 1) add(line, false);
    }
  };
  for (const span of spans) {
    dropBefore(span.start);
    ends.push(span.end);
    add(span.start, tagOf(span));
  }
  dropBefore(to);
  lines.length = levels.length = tags.length = count;
  return { lines, levels, tags };
}

export function foldSteps(folds: readonly Fold[], lineCount: number): Steps<number> {
  return stepsOf(folds, 0, lineCount, (fold) => fold.id);
}

/** All steps on the lines `from` to before `to`. Valid until the next patch. */
export interface Patch<Tag> {
  readonly from: number;
  readonly to: number;
  readonly steps: Steps<Tag>;
}

/**
 * Keeps the editor's copy of some steps current by sending only what differs. What is owed is held as the
 * number of good lines at the head and at the tail, which later edits can only lower.
 */
export class StepFeed<Span extends Nested<Span>, Tag> {
  private steps: Steps<Tag> = { lines: [], levels: [], tags: [] };
  private lineCount = 0;
  private head = 0;
  private tail = 0;

  constructor(private readonly tagOf: (span: Span) => Tag) {}

  /** The editor applied the last patch. Until it says so, each patch repeats the one before. */
  settle(): void {
    this.head = this.tail = Infinity;
  }

  /** The editor's copy is only good on the first `head` and the last `tail` lines. */
  owe(head: number, tail: number): void {
    this.head = Math.min(this.head, Math.max(head, 0));
    this.tail = Math.min(this.tail, Math.max(tail, 0));
  }

  /** The spans are as before but in the stretch. */
  patchTo(spans: readonly Span[], { from, to, shift }: Stretch, lineCount: number): Patch<Tag> {
    // The level may drop on the line after the stretch.
    const until = to + shift + 1;
    const isAll = from === 0 && until > lineCount;
    const near = isAll ? spans : spansAt(spans, from - 1).concat(startingIn(spans, from, until));
    const steps = stepsOf(near, from, Math.min(until, lineCount), this.tagOf);
    this.oweDifferences(this.between(from, to + 1), steps, lineCount);
    this.replace(this.indexAt(from), this.indexAt(to + 1), steps, shift);
    this.lineCount = lineCount;
    const owedFrom = Math.min(this.head, lineCount);
    const owedTo = Math.max(owedFrom, lineCount - this.tail);
    return { from: owedFrom, to: owedTo, steps: this.between(owedFrom, owedTo) };
  }

  private indexAt(line: number): number {
    return firstWhere(this.steps.lines, (other) => other >= line);
  }

  private between(from: number, to: number): Steps<Tag> {
    const { lines, levels, tags } = this.steps;
    const [first, after] = [this.indexAt(from), this.indexAt(to)];
    if (after - first === lines.length) return this.steps;
    return {
      lines: lines.slice(first, after),
      levels: levels.slice(first, after),
      tags: tags.slice(first, after),
    };
  }

  private replace(first: number, after: number, steps: Steps<Tag>, shift: number): void {
    const { lines, levels, tags } = this.steps;
    for (let index = after; shift !== 0 && index < lines.length; index++) lines[index]! += shift;
    const count = after - first;
    this.steps =
      count === lines.length
        ? steps
        : {
            lines: spliced(lines, first, count, steps.lines),
            levels: spliced(levels, first, count, steps.levels),
            tags: spliced(tags, first, count, steps.tags),
          };
  }

  private oweDifferences(old: Steps<Tag>, steps: Steps<Tag>, lineCount: number): void {
    const same = (index: number, shift: number) =>
      (old.lines.at(index) ?? Number.NaN) + shift === steps.lines.at(index) &&
      old.levels.at(index) === steps.levels.at(index) &&
      old.tags.at(index) === steps.tags.at(index);
    let first = 0;
    while (same(first, 0)) first++;
    let last = -1;
    while (same(last, lineCount - this.lineCount)) last--;
    this.owe(
      Math.min(old.lines[first] ?? Infinity, steps.lines[first] ?? Infinity),
      Math.min(
        this.lineCount - 1 - (old.lines.at(last) ?? -Infinity),
        lineCount - 1 - (steps.lines.at(last) ?? -Infinity),
      ),
    );
  }
}

/**
 * `>n` ends only folds of level n. Where several start at once, the line above has to end the old ones with `<n`.
 * That keeps the level of the line before it, so each line that ends a fold must say so in turn.
 */
function levelToEnd(folds: readonly Fold[], line: number): number | undefined {
  const above = spanAt(folds, line - 1);
  if (above?.start === line - 1 && above.end === line - 1) return undefined;
  const level = spanAt(folds, line)?.level ?? 0;
  const [outer, inner] = startingIn(folds, line + 1, line + 2);
  if (outer) return inner && outer.level <= level ? outer.level : undefined;
  const below = spanAt(folds, line + 1)?.level ?? 0;
  return below < level && levelToEnd(folds, line + 1) ? below + 1 : undefined;
}

/** The 'foldexpr' result for a line, for an editor that asks line by line. A test holds the cache's to the same. */
export function foldexprAt(folds: readonly Fold[], line: number): string {
  const fold = spanAt(folds, line);
  if (fold?.start === line) return `>${fold.level}`;
  const ending = levelToEnd(folds, line);
  return ending ? `<${ending}` : String(fold?.level ?? 0);
}
