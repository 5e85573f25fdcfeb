import { firstWhere } from '../core/splice';
import { foldText } from '../text';
import type { FoldFacts, WindowFacts } from '../text/facts';
import type { Handlers } from './context';

interface FoldTextParams {
  readonly buf: number;
  readonly tick: number;
  readonly window: WindowFacts;
  /** `start` is there where the window shows our folds. */
  readonly folds: readonly { readonly start?: number; readonly facts: FoldFacts }[];
}

export const foldTextHandlers: Handlers = {
  foldTexts({ buf, tick, window, folds }: FoldTextParams, { buffers }) {
    const buffer = buffers.get(buf);
    const ours = buffer?.tick === tick ? buffer.outline.folds : [];
    return folds.map(({ start = -1, facts }) => {
      const fold = ours[firstWhere(ours, (other) => other.start >= start)];
      return foldText({ ...facts, fold: fold?.start === start ? fold : undefined }, window);
    });
  },
};
