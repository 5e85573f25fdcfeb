import { outerFirst } from '../core/tree';
import type { Asides, Item } from './item';

/** Adds the asides that fold without harm: not those in a comment or string, nor an `#if` that a block crosses. */
export function withAsides(items: readonly Item[], { code, items: asides }: Asides): readonly Item[] {
  const long = asides.filter(({ start, end }) => end > start);
  if (long.length === 0) return items;
  const innermost = new Array<Item | undefined>(code.length);
  for (const outer of items.toSorted(outerFirst)) innermost.fill(outer, outer.start + 1, outer.end);
  return items.concat(
    long.filter(({ start, end, isString }) => {
      const around = innermost[start];
      return isString || (around === innermost[end] && !around?.isString && around?.kind !== 'comment');
    }),
  );
}
