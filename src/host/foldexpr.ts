import { spanAt } from '../core/spans';
import type { Fold } from '../core/tree';
import { type Handlers, withBuffer } from './context';

/** The 'foldexpr' result for a line. Always a string: the shared host turns 0 into null. */
function levelAt(folds: readonly Fold[], line: number): string {
  const fold = spanAt(folds, line);
  return fold?.start === line ? `>${fold.level}` : String(fold?.level ?? 0);
}

export const foldexprHandlers: Handlers = {
  foldexpr: withBuffer(({ folding }, { lnum }: { lnum: number }) => levelAt(folding.folds, lnum - 1)),
};
