import type { Source } from '../core/source';
import { indent } from './indent';

/** What a grammar says folds; without one, indentation. */
export const syntax: Source = (input) => (input.syntax ? { ranges: input.syntax.ranges } : indent(input));
