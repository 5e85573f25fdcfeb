import type { Source } from '../core/source';

export const indent: Source = () => ({});
