import type { Handlers } from './context';

export const outlineHandlers: Handlers = {};
