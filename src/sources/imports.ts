import type { Source } from '../core/source';

export const imports: Source = () => ({});
