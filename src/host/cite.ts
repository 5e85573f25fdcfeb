import type { Handlers } from './context';

export const citeHandlers: Handlers = {};
