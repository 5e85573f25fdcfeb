import type { CiteParams } from '../cite';
import type { Handlers } from './context';

export const citeHandlers: Handlers = {
  cite: async (params: CiteParams) => (await import('../cite')).complete(params),
};
