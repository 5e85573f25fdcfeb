import { type Nested, spanAt, spansAt, startingIn } from './spans';
import { firstWhere, replaceLocated, type Stretch } from './splice';
import type { Fold } from './tree';

/** From `line` on, the level is `level`. Steps are what the editor's cache holds: few, and exact. */
export interface Step<Tag> {
  readonly line: number;
  readonly level: number;
  /** What starts here; `false` where the level only drops. */
  readonly tag: Tag | false;
}

/** The steps of properly nested spans, given parents first. */
function stepsOf<Span extends Nested<Span>, Tag>(
  spans: readonly Span[],
  lineCount: number,
  tagOf: (span: Span) => Tag,
): Step<Tag>[] {
  const steps: Step<Tag>[] = [];
  const ends: number[] = [];
  const dropBefore = (start: number) => {
    while (ends.length > 0 && ends.at(-1)! < start) {
      const line = ends.pop()! + 1;
      if (line < start && ends.at(-1) !== line - 1) steps.push({ line, level: ends.length, tag: false });
    }
  };
  for (const span of spans) {
    dropBefore(span.start);
    ends.push(span.end);
    steps.push({ line: span.start, level: ends.length, tag: tagOf(span) });
  }
  dropBefore(lineCount);
  return steps;
}

export function foldSteps(folds: readonly Fold[], lineCount: number): Step<number>[] {
  return stepsOf(folds, lineCount, (fold) => fold.id);
}

/** The steps on the lines `from` to `last`. */
function stepsOn<Span extends Nested<Span>, Tag>(
  spans: readonly Span[],
  from: number,
  last: number,
  lineCount: number,
  tagOf: (span: Span) => Tag,
): Step<Tag>[] {
  const near = spansAt(spans, from - 1).concat(startingIn(spans, from, last + 1));
  return stepsOf(near, lineCount, tagOf).filter(({ line }) => line >= from && line <= last);
}

/** All steps on the lines `from` to before `to`. */
export interface Patch<Tag> {
  readonly from: number;
  readonly to: number;
  readonly steps: readonly Step<Tag>[];
}

/**
 * Keeps the editor's copy of some steps current by sending only what differs. What is owed is held as the
 * number of good lines at the head and at the tail, which later edits can only lower.
 */
export class StepFeed<Span extends Nested<Span>, Tag> {
  private steps: Step<Tag>[] = [];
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
    const steps = stepsOn(spans, from, to + shift, lineCount, this.tagOf);
    this.oweDifferences(this.between(from, to + 1), steps, lineCount);
    this.steps = replaceLocated(this.steps, { from, to: to + 1, shift }, steps);
    this.lineCount = lineCount;
    const owedFrom = Math.min(this.head, lineCount);
    const owedTo = Math.max(owedFrom, lineCount - this.tail);
    return { from: owedFrom, to: owedTo, steps: this.between(owedFrom, owedTo) };
  }

  private between(from: number, to: number): Step<Tag>[] {
    const indexAt = (line: number) => firstWhere(this.steps, (step) => step.line >= line);
    return this.steps.slice(indexAt(from), indexAt(to));
  }

  private oweDifferences(old: readonly Step<Tag>[], steps: readonly Step<Tag>[], lineCount: number): void {
    const same = (a: Step<Tag> | undefined, b: Step<Tag> | undefined, shift: number) =>
      a !== undefined &&
      b !== undefined &&
      a.line + shift === b.line &&
      a.level === b.level &&
      a.tag === b.tag;
    let first = 0;
    while (same(old[first], steps[first], 0)) first++;
    let last = -1;
    while (same(old.at(last), steps.at(last), lineCount - this.lineCount)) last--;
    this.owe(
      Math.min(old[first]?.line ?? Infinity, steps[first]?.line ?? Infinity),
      Math.min(
        this.lineCount - 1 - (old.at(last)?.line ?? -Infinity),
        lineCount - 1 - (steps.at(last)?.line ?? -Infinity),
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
