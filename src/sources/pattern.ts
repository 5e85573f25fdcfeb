import type { Source } from '../core/source';

export const pattern: Source = () => ({});
