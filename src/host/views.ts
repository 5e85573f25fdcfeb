import type { Fold } from '../core/tree';
import { definitions, leaves, without } from '../edits/views';
import { type Handlers, withBuffer } from './context';

const ids = (folds: readonly Fold[]) => folds.map((fold) => fold.id);

/** Which folds an action is about, by id. Lines count from 0. */
export const viewHandlers: Handlers = {
  definitions: withBuffer(({ outline }) => ids(definitions(outline.folds))),
  leaves: withBuffer(({ outline }, { deepest }: { deepest?: number }) => ids(leaves(outline.folds, deepest))),
  without: withBuffer(({ outline }, { lines }: { lines: number[] }) => ids(without(outline.folds, lines))),
  /** Without kinds, all. */
  ofKinds: withBuffer(({ outline }, { kinds }: { kinds: string[] }) =>
    ids(outline.folds.filter((fold) => kinds.length === 0 || kinds.includes(fold.kind))),
  ),
  kinds: withBuffer(({ outline }) => [...new Set(outline.folds.map((fold) => fold.kind))].sort()),
  manualRanges: withBuffer(({ input }) => input.reported?.manual ?? []),
};
