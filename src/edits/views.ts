import { firstWhere } from '../core/splice';
import type { Fold } from '../core/tree';

/** Imports and every function, at any depth. Without functions: the sections that hold no others. */
export function definitions(folds: readonly Fold[]): Fold[] {
  const hasFunctions = folds.some((fold) => fold.kind === 'function' && !inCodeBlock(fold));
  const holders = new Set<Fold>();
  for (const section of hasFunctions ? [] : folds.filter((fold) => fold.kind === 'section')) {
    for (let outer = section.parent; outer; outer = outer.parent) holders.add(outer);
  }
  const kind = hasFunctions ? 'function' : 'section';
  return folds.filter((fold) => fold.kind === 'imports' || (fold.kind === kind && !holders.has(fold)));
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

/** Without kinds, all. */
export function ofKinds(folds: readonly Fold[], kinds: readonly string[]): Fold[] {
  return folds.filter((fold) => kinds.length === 0 || kinds.includes(fold.kind));
}
