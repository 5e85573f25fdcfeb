import type { Source } from '../core/source';

/** What a grammar says folds. */
export const syntax: Source = (input) => ({ ranges: input.syntax?.ranges });
