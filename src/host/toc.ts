import type { Handlers } from './context';

export const tocHandlers: Handlers = {};
