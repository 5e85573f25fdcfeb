import type { Handlers } from './context';

export const sourcesHandlers: Handlers = {};
