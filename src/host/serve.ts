import type { NeovimClient } from 'neovim';
import { causeOf } from '../core/errors';
import type { Method } from './context';
import type { Editor } from './editor';
import { Router } from './router';

interface Response {
  send(value: unknown, isError?: boolean): void;
}

async function answer(router: Router, method: Method, id: number, params: { buf: number }): Promise<void> {
  try {
    const result = await router.route(method, params);
    if (id !== 0) router.editor.tell('receive', id, result ?? false);
  } catch (error) {
    router.editor.tell('receive', id, false, causeOf(error));
  }
}

/** Answers `rpcrequest(unobtrusive_fold#channel(), 'foldexpr', bufnr(), v:lnum)`. */
async function foldexpr(router: Router, buf: number, lnum: number): Promise<unknown> {
  if (!router.has(buf)) await router.editor.call('send', buf);
  const params = { buf, lnum };
  return router.has(buf) ? router.route('foldexpr', params) : '0';
}

/** Takes this plugin's messages off the connection; the others still reach whoever listened before. */
export function serve(nvim: NeovimClient): Editor {
  const router = new Router(nvim);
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
  intercept<[Method, number, { buf: number }]>('notification', 'unobtrusive_fold', (args) =>
    answer(router, ...args),
  );
  intercept<[number, number]>('request', 'foldexpr', ([buf, lnum], response) =>
    foldexpr(router, buf, lnum).then(
      (level) => response.send(level),
      (error) => response.send(causeOf(error), true),
    ),
  );
  return router.editor;
}
