import type { Source } from '../core/source';

export const syntax: Source = () => ({});
