import type { Source } from '../core/source';

export const quickfix: Source = () => ({});
