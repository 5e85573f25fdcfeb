import { firstWhere } from '../core/splice';
import type { Fold } from '../core/tree';
import { type Handlers, withBuffer } from './context';

/** The 'foldexpr' result for a line. Always a string: the shared host turns 0 into null. */
function levelAt(folds: readonly Fold[], line: number): string {
  let fold = folds[firstWhere(folds, ({ start }) => start > line) - 1];
  if (fold?.start === line) return `>${fold.level}`;
  while (fold && fold.end < line) fold = fold.parent;
  return String(fold?.level ?? 0);
}

export const foldexprHandlers: Handlers = {
  foldexpr: withBuffer(({ outline }, { lnum }: { lnum: number }) => levelAt(outline.folds, lnum - 1)),
};
