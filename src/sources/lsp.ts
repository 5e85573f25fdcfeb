import type { Source } from '../core/source';

export const lsp: Source = () => ({});
