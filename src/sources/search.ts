import type { Source } from '../core/source';

export const search: Source = () => ({});
