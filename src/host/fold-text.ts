import type { Handlers } from './context';

export const foldTextHandlers: Handlers = {};
