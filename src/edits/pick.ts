// The folds that an action closes or opens.

import { startingIn } from '../core/spans';
import { firstWhere } from '../core/splice';
import type { Fold } from '../core/tree';
import { entriesByFold, type Outline } from '../reading/outline';

/**
 * Imports, and every function at any depth: a callback too, unless it only wraps entries. Without functions,
 * the entries that hold no others.
 */
export function definitions(folds: readonly Fold[], outline: Outline): Fold[] {
  const entries = entriesByFold(outline, folds);
  const holders = new Set<Fold>();
  for (const { parent } of entries.keys()) {
    for (let outer = parent; outer && !holders.has(outer); outer = outer.parent) holders.add(outer);
  }
  const isFunction = (fold: Fold) =>
    entries.has(fold)
      ? entries.get(fold)!.kind === 'function'
      : fold.kind === 'function' && !holders.has(fold) && !inCodeBlock(fold);
  const isLeaf = (fold: Fold) => entries.has(fold) && !holders.has(fold);
  const isWanted = folds.some(isFunction) ? isFunction : isLeaf;
  // As the table of `test.each` does, a part of a head may fold above the body.
  const inHeads = new Set(
    [...entries].flatMap(([fold, { line }]) => (isWanted(fold) ? startingIn(folds, line, fold.start) : [])),
  );
  return folds.filter((fold) => fold.kind === 'imports' || isWanted(fold) || inHeads.has(fold));
}

/** An example in a document does not make it a file of code. */
function inCodeBlock({ parent }: Fold): boolean {
  return parent !== undefined && (parent.kind === 'code' || inCodeBlock(parent));
}

/** The folds that hold none of these lines. */
export function without(folds: readonly Fold[], lines: readonly number[]): Fold[] {
  const sorted = lines.toSorted((a, b) => a - b);
  return folds.filter(
    ({ start, end }) => (sorted[firstWhere(sorted, (line) => line >= start)] ?? Infinity) > end,
  );
}

/** The folds that hold no others, and those deeper than a level. */
export function leaves(folds: readonly Fold[], deepest = Infinity): Fold[] {
  return folds.filter((fold, index) => folds[index + 1]?.parent !== fold || fold.level > deepest);
}

/** The folds of these kinds and, where numbers are among them, of those levels. Without either, all. */
export function ofKinds(folds: readonly Fold[], words: readonly string[]): Fold[] {
  const levels = words.filter((word) => /^\d+$/.test(word)).map(Number);
  const hasKinds = words.length > levels.length;
  return folds.filter(
    ({ kind, level }) =>
      (!hasKinds || words.includes(kind)) && (levels.length === 0 || levels.includes(level)),
  );
}
