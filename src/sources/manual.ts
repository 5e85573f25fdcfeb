import type { Source } from '../core/source';

/** Folds made by hand. The editor reports them when it makes one, and the reading keeps them on their text. */
export const manual: Source = ({ reported }) => ({
  ranges: (reported?.manual ?? []).map(({ line, end = line }) => ({
    start: line,
    end,
    kind: 'manual',
    stacks: 'always',
  })),
});
