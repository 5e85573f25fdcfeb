import { Contents } from './contents';
import type { Replacement } from './live-folding';
import { groupBy, Matching, plainTitle, type Trace, tracer } from './matching';
import { indexFrom } from './spans';
import { lineAfter, type Splice, sharedEnds, spliced } from './splice';
import type { Fold } from './tree';

const MAX_REMEMBERED = 20_000;

/** A declaration keeps its name however its signature is wrapped, and a list item whatever its marker. */
function nameOf(fold: Fold): string {
  if (fold.kind === 'list') return `list:${plainTitle(fold).replace(/^>*(?:\d+[.)]|[-+*])/, '')}`;
  return fold.name ?? `${fold.kind}:${plainTitle(fold)}`;
}

/**
 * Keeps the ids of folds whose first and last lines are still theirs, and returns the old folds left over.
 * The first line alone would not do: an edit may slide another fold's `{` into its place.
 */
function keepInPlace(before: readonly Fold[], folds: readonly Fold[], splices: readonly Splice[]): Fold[] {
  let index = 0;
  return before.filter((old) => {
    const start = lineAfter(splices, old.start) ?? -1;
    while (index < folds.length && folds[index]!.start < start) index++;
    const fold = folds[index];
    if (fold?.start !== start || fold.title !== old.title) return true;
    index++;
    const touched = splices.some(
      (splice) => splice.start <= fold.end && splice.start + splice.added >= start,
    );
    // After a formatter, equal ends say nothing of what lies between them.
    const rewritten = touched && splices.some((splice) => splice.removed > 1 && splice.added > 1);
    if (rewritten || lineAfter(splices, old.end) !== fold.end) return true;
    fold.id = old.id;
    return false;
  });
}

/** Whether each fold has its counterpart's name, which no other has, and its line unless that was replaced. */
function areNamesakes(before: readonly Fold[], folds: readonly Fold[], splices: readonly Splice[]): boolean {
  const names = before.length === folds.length ? folds.map(nameOf) : [];
  const stayed = (old: Fold, index: number) =>
    nameOf(old) === names[index] &&
    (lineAfter(splices, old.start) ?? folds[index]!.start) === folds[index]!.start;
  return new Set(names).size === folds.length && before.every(stayed);
}

/** A trace that holds no text, for a fold that is gone. */
function detached(trace: Trace): Trace {
  const content = trace.content();
  const parent = trace.parent && { ...trace.parent, parent: undefined, content: () => 0, words: () => [] };
  return { id: trace.id, name: trace.name, parent, content: () => content, words: () => [] };
}

/** Tells which fold of a new tree is which of the last one, so that it can stay open or closed. */
export class Identities {
  /** Ids only grow, so one above all earlier ones is a fold never seen before. */
  newestId = 0;
  /** New folds that repeat another's text, with that one's id. */
  readonly copies = new Map<number, number>();
  /** New folds that were a single line before. */
  readonly wrapped = new Set<number>();
  private lines: string[] = [];
  private contents = new Contents(this.lines);
  /** Folds that went away, newest first: undo, a put or a closed code fence may bring them back. */
  private gone: Trace[] = [];

  /** The editor has the folds up to this id, so they are no longer new. */
  acknowledge(id: number): void {
    this.newestId = Math.max(this.newestId, id);
    for (const list of [this.copies, this.wrapped]) {
      for (const known of list.keys()) if (known <= id) list.delete(known);
    }
  }

  /** Sets the id of every fresh fold that has none. `all` folds include those. */
  assign(
    replacement: Replacement,
    all: readonly Fold[],
    lines: readonly string[],
    splices: readonly Splice[],
  ): void {
    const { old, fresh } = replacement;
    const earlier = all.length - fresh.length + old.length;
    if (earlier + this.gone.length > 0) this.match(replacement, all, new Contents(lines), splices);
    for (const fold of fresh) fold.id ||= ++this.newestId;
    // The document changes its lines in place, and copying them all would be a third of an edit's time.
    for (const { start, removed, added } of this.lines.length > 0 ? splices : [])
      this.lines = spliced(this.lines, start, removed, lines.slice(start, start + added));
    if (this.lines.length !== lines.length) this.lines = lines.slice();
    this.contents = new Contents(this.lines);
  }

  private match(
    replacement: Replacement,
    all: readonly Fold[],
    contents: Contents,
    splices: readonly Splice[],
  ): void {
    const oldTrace = tracer(this.contents, nameOf, (fold) => lineAfter(splices, fold.start));
    const newTrace = tracer(contents, nameOf);
    const moved = keepInPlace(replacement.old, replacement.fresh, splices);
    const unknown = replacement.fresh.filter((fold) => fold.id === 0);
    // Most edits only move some folds' ends, or change a heading's rank.
    if (areNamesakes(moved, unknown, splices)) {
      for (const [index, fold] of unknown.entries()) fold.id = moved[index]!.id;
      return;
    }
    const [old, now] = [moved.map(oldTrace), unknown.map(newTrace)];

    const matching = new Matching();
    matching.sure(old, now);
    const names = new Set(old.filter((trace) => !matching.isClaimed(trace)).map((trace) => trace.name));
    matching.equal(
      this.gone,
      now.filter((trace) => !names.has(trace.name)),
    );
    matching.likely(old, now);
    matching.equal(this.gone, now);
    const settle = () => {
      for (const fold of unknown) fold.id ||= newTrace(fold).id;
    };
    settle();
    this.findCopies(unknown, all, contents, newTrace);
    matching.likely(this.gone, now);
    settle();
    this.matchRenamed(replacement, new Set(moved), (was, is) => {
      matching.pair(oldTrace(was), newTrace(is));
      is.id = newTrace(is).id;
    });
    if (splices.some(({ removed }) => removed > 0)) this.findWrapped(unknown, contents);

    const lost = old.filter((trace) => !matching.isClaimed(trace)).slice(0, MAX_REMEMBERED);
    const kept = this.gone.filter((trace) => !matching.isClaimed(trace));
    this.gone = lost.map(detached).concat(kept).slice(0, MAX_REMEMBERED);
  }

  /** A put section may end elsewhere than its original, so the same beginning is enough. The nearest serves. */
  private findCopies(
    unknown: readonly Fold[],
    all: readonly Fold[],
    contents: Contents,
    traceOf: (fold: Fold) => Trace,
  ): void {
    const fresh = unknown.filter((fold) => fold.id === 0);
    const titles = new Set(fresh.map((fold) => fold.title));
    // Lengths first, which spares the hashing of nearly all titles.
    const lengths = new Set(fresh.map((fold) => fold.title.length));
    const isNamesake = ({ id, title }: Fold) => id !== 0 && lengths.has(title.length) && titles.has(title);
    const known = titles.size > 0 ? all.filter(isNamesake) : [];
    const beginning = ({ start, end }: Fold) =>
      end > start ? contents.hash({ start, end: Math.min(start + 2, end) }) : undefined;
    for (const key of known.length > 0 ? [(fold: Fold) => contents.hash(fold), beginning] : []) {
      const originals = groupBy(known, (fold) => `${key(fold)} ${fold.title}`);
      for (const fold of fresh) {
        const alike = fold.id === 0 && fold.end > fold.start && originals.get(`${key(fold)} ${fold.title}`);
        if (!alike) continue;
        const after = indexFrom(alike, fold.start + 1);
        const [above, below] = [alike[after - 1], alike[after]];
        const original =
          !above || (below && below.start - fold.end < fold.start - above.end) ? below! : above;
        fold.id = traceOf(fold).id = ++this.newestId;
        this.copies.set(fold.id, this.copies.get(original.id) ?? original.id);
      }
    }
  }

  /** A fold that stands where a lost one stood, after the same neighbour, is that one renamed. */
  private matchRenamed(
    { old, fresh }: Replacement,
    moved: Set<Fold>,
    pair: (was: Fold, is: Fold) => void,
  ): void {
    if (moved.size === 0) return;
    const followers = new Map<number, Fold>();
    old.forEach((fold, index) => {
      if (moved.has(fold)) followers.set(old[index - 1]?.id ?? -1, fold);
    });
    fresh.forEach((fold, index) => {
      const was = fold.id === 0 ? followers.get(fresh[index - 1]?.id ?? -1) : undefined;
      if (was?.kind === fold.kind) pair(was, fold);
    });
  }

  private findWrapped(unknown: readonly Fold[], contents: Contents): void {
    const fresh = unknown.filter((fold) => fold.id === 0 && fold.end > fold.start);
    if (fresh.length === 0) return;
    const { head, tail } = sharedEnds(this.contents.lines, contents.lines);
    const replaced = new Set<number>();
    for (let line = head; line < this.contents.lines.length - tail; line++) {
      replaced.add(this.contents.hash({ start: line, end: line }));
    }
    replaced.delete(0);
    for (const fold of replaced.size > 0 ? fresh : []) {
      if (!replaced.has(contents.hash(fold))) continue;
      fold.id = ++this.newestId;
      this.wrapped.add(fold.id);
    }
  }
}
