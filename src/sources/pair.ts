import type { Source } from '../core/source';

export const pair: Source = () => ({});
