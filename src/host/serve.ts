import type { NeovimClient } from 'neovim';
import { citeHandlers } from './cite';
import type { Context, Handlers } from './context';
import { Editor } from './editor';
import { foldTextHandlers } from './fold-text';
import { foldexpr } from './foldexpr';
import { healthHandlers } from './health';
import { outlineHandlers } from './outline';
import { sourcesHandlers } from './sources';
import { syncHandlers } from './sync';
import { tocHandlers } from './toc';

/** Every message that the editor sends, on the private host and on Neovim's shared one alike. */
const HANDLERS: Handlers = {
  ...healthHandlers,
  ...syncHandlers,
  ...sourcesHandlers,
  ...foldTextHandlers,
  ...outlineHandlers,
  ...tocHandlers,
  ...citeHandlers,
};

interface Response {
  send(value: unknown, isError?: boolean): void;
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

async function answer(context: Context, method: string, id: number, params: unknown): Promise<void> {
  try {
    const handler = HANDLERS[method];
    if (!handler)
      throw new Error(`the host is out of date (no "${method}"); run "npm ci" in the plugin's folder`);
    const result = await handler(params, context);
    if (id !== 0) context.editor.tell('host', 'receive', id, result ?? false);
  } catch (error) {
    context.editor.tell('host', 'receive', id, false, messageOf(error));
  }
}

/** Takes this plugin's messages off the connection; the others still reach whoever listened before. */
export function serve(nvim: NeovimClient): Editor {
  const context: Context = { editor: new Editor(nvim), buffers: new Map(), staged: new Map() };
  const intercept = <Args>(event: string, name: string, handle: (args: Args, response: Response) => void) => {
    const others = nvim.listeners(event);
    nvim.removeAllListeners(event);
    nvim.on(event, (method: string, args: Args, response: Response) => {
      if (method === name) handle(args, response);
      else if (others.length > 0) for (const other of others) other.call(nvim, method, args, response);
      else response?.send(`unobtrusive-fold has no request "${method}"`, true);
    });
  };
  // Questions come as notifications and are answered by one, so that the editor chooses how long to wait.
  intercept<[string, number, unknown]>('notification', 'unobtrusive_fold', (args) =>
    answer(context, ...args),
  );
  intercept<[number, number]>('request', 'foldexpr', ([buf, lnum], response) =>
    foldexpr(buf, lnum, context).then(
      (level) => response.send(level),
      (error) => response.send(messageOf(error), true),
    ),
  );
  return context.editor;
}
