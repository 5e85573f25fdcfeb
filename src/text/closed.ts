import { indexFrom } from '../core/spans';
import type { Row } from '../reading/overlay';
import { foldText, type Wording } from '.';
import type { FoldFacts, WindowFacts } from './facts';

/** `start` and `id` are there where the window shows our folds. */
export interface ClosedFold {
  readonly start?: number;
  readonly id?: number;
  readonly facts: FoldFacts;
}

function startingAt(folds: readonly Row[], start = -1): Row | undefined {
  const fold = folds[indexFrom(folds, start)];
  return fold?.start === start ? fold : undefined;
}

/** Words a window's closed folds. An edit is drawn before `ours` are current; the ids hold even then. */
export function foldTexts(
  closed: readonly ClosedFold[],
  window: WindowFacts,
  ours: readonly Row[],
  areCurrent: boolean,
  lines: readonly string[] = [],
): Wording[] {
  const ids = new Set(closed.map(({ id }) => id));
  const moved = areCurrent ? undefined : ours.filter(({ id }) => ids.has(id));
  return closed.map(({ start, id, facts }) => {
    const fold = moved ? moved.find((other) => other.id === id) : startingAt(ours, start);
    return foldText({ ...facts, fold }, window, fold?.entry && { entry: fold.entry, lines });
  });
}
