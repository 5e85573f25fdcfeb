import type { Source } from '../core/source';

export const outline: Source = () => ({});
