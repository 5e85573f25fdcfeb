import { lineAfter, type Splice } from './splice';
import type { Fold } from './tree';

const NAME_LENGTH = 200;
const MAX_REMEMBERED = 20_000;

/** What a fold is called, less what formatters change: spacing, quotes and case. Saved state holds these. */
export function nameOf(fold: Fold): string {
  const title = fold.title.trimStart().slice(0, NAME_LENGTH);
  return `${fold.kind}:${title.replace(/[\s'"`]+/g, '').toLowerCase()}`;
}

/** The names of a fold and of all its ancestors. */
function pathOf(fold: Fold): string {
  return fold.parent ? `${pathOf(fold.parent)}\n${nameOf(fold)}` : nameOf(fold);
}

function nameWithParent(fold: Fold): string {
  return `${fold.parent ? nameOf(fold.parent) : ''}\n${nameOf(fold)}`;
}

/** Pairs each seeker with the first unclaimed item of the same key, and claims that item. */
export function pairUp<T>(key: (item: T) => string, seekers: readonly T[], unclaimed: Set<T>): [T, T][] {
  if (seekers.length === 0 || unclaimed.size === 0) return [];
  const namesakes = new Map<string, T[]>();
  for (const item of [...unclaimed].reverse()) {
    const name = key(item);
    if (!namesakes.get(name)?.push(item)) namesakes.set(name, [item]);
  }
  return seekers.flatMap((seeker): [T, T][] => {
    const match = namesakes.get(key(seeker))?.pop();
    return match !== undefined && unclaimed.delete(match) ? [[seeker, match]] : [];
  });
}

function matchBy(key: (fold: Fold) => string, folds: readonly Fold[], unclaimed: Set<Fold>): void {
  const nameless = folds.filter((fold) => fold.id === 0);
  for (const [fold, old] of pairUp(key, nameless, unclaimed)) fold.id = old.id;
}

/** Keeps the ids of folds whose first line no edit touched, and returns the old folds left over. */
function matchUntouched(
  before: readonly Fold[],
  folds: readonly Fold[],
  splices: readonly Splice[],
): Set<Fold> {
  const unclaimed = new Set<Fold>();
  let index = 0;
  for (const old of before) {
    const start = lineAfter(splices, old.start) ?? -1;
    while (index < folds.length && folds[index]!.start < start) index++;
    const fold = folds[index];
    // An equal line may have slid into the place, so the title has to agree as well.
    if (fold?.start === start && fold.title === old.title) {
      fold.id = old.id;
      index++;
    } else {
      unclaimed.add(old);
    }
  }
  return unclaimed;
}

/** A fold that stands where an unclaimed one stood, after the same neighbour, is that one renamed. */
function matchRenamed(before: readonly Fold[], folds: readonly Fold[], unclaimed: Set<Fold>): void {
  if (unclaimed.size === 0) return;
  const followers = new Map<number, Fold>();
  before.forEach((old, index) => {
    if (unclaimed.has(old)) followers.set(before[index - 1]?.id ?? -1, old);
  });
  folds.forEach((fold, index) => {
    const old = fold.id === 0 ? followers.get(folds[index - 1]?.id ?? -1) : undefined;
    if (old?.kind === fold.kind && unclaimed.delete(old)) fold.id = old.id;
  });
}

/** Tells which fold of a new tree is which of the last one, so that it can stay open or closed. */
export class Identities {
  private lastId = 0;
  /** Folds that went away, newest first: undo, a paste or a closed code fence may bring them back. */
  private gone = new Set<Fold>();

  /** Sets every fold's id. Ids only grow, so one above all earlier ones is a fold never seen before. */
  assign(before: readonly Fold[], folds: readonly Fold[], splices: readonly Splice[]): void {
    const unclaimed = matchUntouched(before, folds, splices);
    matchBy(pathOf, folds, unclaimed);
    matchBy(nameWithParent, folds, unclaimed);
    matchBy(nameOf, folds, unclaimed);
    matchBy(pathOf, folds, this.gone);
    matchBy(nameOf, folds, this.gone);
    matchRenamed(before, folds, unclaimed);
    for (const fold of folds) fold.id ||= ++this.lastId;
    this.gone = new Set([...unclaimed, ...this.gone].slice(0, MAX_REMEMBERED));
  }
}
