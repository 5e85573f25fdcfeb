import { citeHandlers } from './cite';
import type { Context, Handlers } from './context';
import { firstScreenHandlers } from './first-screen';
import { foldTextHandlers } from './fold-text';
import { foldexprHandlers } from './foldexpr';
import { healthHandlers } from './health';
import { outlineHandlers } from './outline';
import { sourcesHandlers } from './sources';
import { syncHandlers } from './sync';
import { tocHandlers } from './toc';
import { viewHandlers } from './views';

/** Every message that the editor sends, on the private host and on Neovim's shared one alike. */
const HANDLERS: Handlers = {
  ...healthHandlers,
  ...syncHandlers,
  ...firstScreenHandlers,
  ...foldexprHandlers,
  ...sourcesHandlers,
  ...foldTextHandlers,
  ...outlineHandlers,
  ...viewHandlers,
  ...tocHandlers,
  ...citeHandlers,
};

export async function handle(context: Context, method: string, params: unknown): Promise<unknown> {
  const handler = HANDLERS[method];
  if (!handler) throw new Error(`the host is out of date (no "${method}"); run :UnobtrusiveFold build`);
  return handler(params, context);
}
