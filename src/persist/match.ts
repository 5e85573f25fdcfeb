import { nameOf, pairUp } from '../core/identity';
import type { Fold } from '../core/tree';
import { type Entry, type State, VERSION } from './store';

/** A window's folds and cursor, as the editor sends them. Folds in neither list follow 'foldlevel'. */
export interface View {
  readonly closed: readonly number[];
  readonly open: readonly number[];
  readonly foldlevel: number;
  /** The line, counted from 1, and the byte column. */
  readonly cursor: readonly [number, number];
}

export function describeState(folds: readonly Fold[], view: View): State {
  const [closed, open] = [new Set(view.closed), new Set(view.open)];
  const indices = new Map<Fold | undefined, number>(folds.map((fold, index) => [fold, index]));
  const entries = folds.map((fold): Entry => {
    const isClosed = closed.has(fold.id) || (!open.has(fold.id) && fold.level > view.foldlevel);
    return [nameOf(fold), indices.get(fold.parent) ?? -1, isClosed ? 1 : 0];
  });
  const line = view.cursor[0] - 1;
  const fold = folds.findLastIndex(({ start }) => start <= line);
  const cursor = { fold, line: line - (folds[fold]?.start ?? 0), column: view.cursor[1] };
  return { version: VERSION, folds: entries, cursor };
}

interface Named {
  readonly name: string;
  /** The names of all ancestors too. */
  readonly path: string;
}

function withPaths(entries: readonly (readonly [string, number, ...unknown[]])[]): Named[] {
  const named: Named[] = [];
  for (const [name, parent] of entries) named.push({ name, path: `${named[parent]?.path ?? ''}\n${name}` });
  return named;
}

/** For each saved entry, the fold that it is now: by its place among its ancestors, else by its name alone. */
function findFolds(entries: readonly Entry[], folds: readonly Fold[]): (Fold | undefined)[] {
  const now = describeState(folds, { closed: [], open: [], foldlevel: 0, cursor: [1, 0] }).folds;
  const unchanged = ([name, parent]: Entry, index: number) =>
    name === now[index]![0] && parent === now[index]![1];
  if (entries.length === now.length && entries.every(unchanged)) return [...folds];

  const saved = withPaths(entries);
  const present = new Map(withPaths(now).map((named, index) => [named, folds[index]!]));
  const unclaimed = new Set(present.keys());
  const found = new Map<Named, Fold | undefined>();
  for (const key of ['path', 'name'] as const) {
    const lost = saved.filter((named) => !found.has(named));
    for (const [was, is] of pairUp((named) => named[key], lost, unclaimed)) found.set(was, present.get(is));
  }
  return saved.map((named) => found.get(named));
}

/** What a saved state says about today's folds, and where its cursor is now. */
export function matchState(
  state: State | undefined,
  folds: readonly Fold[],
  lineCount: number,
): { states: Map<Fold, boolean>; cursor?: { line: number; column: number } } {
  const states = new Map<Fold, boolean>();
  if (!state) return { states };
  const found = findFolds(state.folds, folds);
  found.forEach((fold, index) => {
    if (fold) states.set(fold, state.folds[index]![2] === 1);
  });
  const { fold, line, column } = state.cursor;
  const anchor = fold < 0 ? 0 : found[fold]?.start;
  if (anchor === undefined) return { states };
  const nextFold = folds.find(({ start }) => start > anchor)?.start ?? lineCount;
  return { states, cursor: { line: Math.min(anchor + line, nextFold - 1), column } };
}
