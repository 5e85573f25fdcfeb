import type { Source } from '../core/source';

export const region: Source = () => ({});
