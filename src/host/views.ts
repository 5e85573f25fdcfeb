import type { Fold } from '../core/tree';
import { definitions, leaves, without } from '../edits/views';
import { type Handlers, withBuffer } from './context';

const ids = (folds: readonly Fold[]) => folds.map((fold) => fold.id);

/** Which folds an action is about, by id. Lines count from 0. */
export const viewHandlers: Handlers = {
  definitions: withBuffer(({ folding }) => ids(definitions(folding.folds))),
  leaves: withBuffer(({ folding }, { deepest }: { deepest?: number }) => ids(leaves(folding.folds, deepest))),
  without: withBuffer(({ folding }, { lines }: { lines: number[] }) => ids(without(folding.folds, lines))),
  /** Without kinds, all. */
  ofKinds: withBuffer(({ folding }, { kinds }: { kinds: string[] }) =>
    ids(folding.folds.filter((fold) => kinds.length === 0 || kinds.includes(fold.kind))),
  ),
  kinds: withBuffer(({ folding }) => [...new Set(folding.folds.map((fold) => fold.kind))].sort()),
  manualRanges: withBuffer(({ input }) => input.reported?.manual ?? []),
};
