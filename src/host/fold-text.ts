import { indexFrom } from '../core/spans';
import type { Fold } from '../core/tree';
import { foldText } from '../text';
import type { FoldFacts, WindowFacts } from '../text/facts';
import type { Handlers } from './context';

interface FoldTextParams {
  readonly buf: number;
  readonly tick: number;
  readonly window: WindowFacts;
  /** `start` and `id` are there where the window shows our folds. */
  readonly folds: readonly { readonly start?: number; readonly id?: number; readonly facts: FoldFacts }[];
}

function startingAt(folds: readonly Fold[], start = -1): Fold | undefined {
  const fold = folds[indexFrom(folds, start)];
  return fold?.start === start ? fold : undefined;
}

export const foldTextHandlers: Handlers = {
  foldTexts({ buf, tick, window, folds }: FoldTextParams, { buffers }) {
    const buffer = buffers.get(buf);
    const ours = buffer?.folding.folds ?? [];
    // An edit is drawn before the host hears of it, so lines may have moved. The ids still hold.
    const ids = new Set(folds.map(({ id }) => id));
    const moved = buffer?.tick === tick ? undefined : ours.filter(({ id }) => ids.has(id));
    return folds.map(({ start, id, facts }) => {
      const fold = moved ? moved.find((other) => other.id === id) : startingAt(ours, start);
      return foldText({ ...facts, fold }, window);
    });
  },
};
