import { bookmark, findAgain, type Lines } from '../core/bookmark';
import { Contents } from '../core/contents';
import { groupBy, Matching, plainTitle, soleOwners, type Trace, tracer } from '../core/matching';
import type { Fold } from '../core/tree';
import { type Entry, readState, type State, VERSION } from './store';

const TELLING_WORDS = 4;

/** A window's folds and cursor, as the editor sends them. */
export interface View {
  readonly foldlevel: number;
  /** The ids of the folds that do not follow 'foldlevel', with spaces between. */
  readonly exceptions: string;
  /** The line, counted from 1, and the byte column. */
  readonly cursor: readonly [number, number];
}

/** For each fold with a namesake among its siblings, a few words that tell it from them. */
function tellingWords(traces: readonly Trace[]): Map<Trace | undefined, number[]> {
  const telling = new Map<Trace | undefined, number[]>();
  for (const siblings of groupBy(traces, (trace) => trace.parent).values()) {
    for (const namesakes of groupBy(siblings, (trace) => trace.name).values()) {
      for (const [word, owner] of namesakes.length > 1 ? soleOwners(namesakes) : []) {
        const words = telling.get(owner) ?? [];
        if (words.length < TELLING_WORDS) telling.set(owner, [...words, word]);
      }
    }
  }
  return telling;
}

export function describeState(folds: readonly Fold[], lines: readonly string[], view: View): State {
  const exceptions = new Set(view.exceptions.split(' ').map(Number));
  const indices = new Map<Fold | undefined, number>(folds.map((fold, index) => [fold, index]));
  const traces = folds.map(tracer(new Contents(lines), plainTitle));
  const telling = tellingWords(traces);
  const entries = folds.map((fold, index): Entry => {
    const trace = traces[index]!;
    const closed = fold.level > view.foldlevel !== exceptions.has(fold.id) ? 1 : 0;
    const parent = indices.get(fold.parent) ?? -1;
    return [`${fold.kind}:${trace.name}`, parent, closed, trace.content(), ...(telling.get(trace) ?? [])];
  });
  const line = view.cursor[0] - 1;
  const fold = folds.findLastIndex(({ start }) => start <= line);
  const cursor = { fold, line: line - (folds[fold]?.start ?? 0), column: view.cursor[1] };
  const byHand = folds
    .filter(({ source }) => source === 'manual')
    .map(({ start, end }) => bookmark(lines, { line: start, end }));
  return { version: VERSION, folds: entries, cursor, ...(byHand.length > 0 && { byHand }) };
}

/** The folds by hand that a state file has and whose text is still there, as their source is told of them. */
export function savedByHand(file: string | undefined, lines: readonly string[]): Record<string, Lines[]> {
  const marks = file === undefined ? undefined : readState(file)?.byHand;
  return marks ? { manual: marks.flatMap((mark) => findAgain(mark, lines) ?? []) } : {};
}

/** For each saved entry, the fold that it is now. Kinds do not count, as a release may tell them better. */
function findFolds(entries: readonly Entry[], folds: readonly Fold[], lines: readonly string[]): Fold[] {
  const saved: Trace[] = [];
  for (const [name, parent, , content, ...words] of entries) {
    saved.push({
      id: saved.length + 1,
      name: name.slice(name.indexOf(':') + 1),
      parent: saved[parent],
      content: () => content,
      words: () => words,
    });
  }
  const present = folds.map(tracer(new Contents(lines), plainTitle));
  const unchanged = (trace: Trace, index: number) =>
    trace.name === saved[index]!.name && trace.content() === saved[index]!.content();
  if (present.length === saved.length && present.every(unchanged)) return [...folds];

  for (const trace of present) trace.id = 0;
  const matching = new Matching();
  matching.sure(saved, present);
  matching.likely(saved, present);
  const found: Fold[] = [];
  present.forEach(({ id }, index) => {
    if (id !== 0) found[id - 1] = folds[index]!;
  });
  return found;
}

/** What a saved state says about today's folds, and where its cursor is now. */
export function matchState(
  state: State | undefined,
  folds: readonly Fold[],
  lines: readonly string[],
): { states: Map<Fold, boolean>; cursor?: { line: number; column: number } } {
  const states = new Map<Fold, boolean>();
  if (!state) return { states };
  const found = findFolds(state.folds, folds, lines);
  found.forEach((fold, index) => {
    states.set(fold, state.folds[index]![2] === 1);
  });
  // A new fold must not hide what was to be seen.
  found.forEach(({ parent }) => {
    for (let outer = parent; outer && !states.has(outer); outer = outer.parent) states.set(outer, false);
  });
  const { fold, line, column } = state.cursor;
  const anchor = fold < 0 ? 0 : found[fold]?.start;
  if (anchor === undefined) return { states };
  const nextFold = folds.find(({ start }) => start > anchor)?.start ?? lines.length;
  return { states, cursor: { line: Math.min(anchor + line, nextFold - 1), column } };
}
