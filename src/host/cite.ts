import type { CiteParams } from '../cite';
import type { Handlers } from './context';

export const citeHandlers: Handlers = {
  cite: async (params: CiteParams, { editor }) =>
    (await import('../cite')).complete(params, (text) => editor.tell('base.message', 'once', text)),
};
