// Every message that the editor sends, on the private host and on Neovim's shared one alike.
import { checkGrammars, preloadGrammar } from '../syntax/check';
import { foldTexts } from '../text/closed';
import { listContents } from '../toc/run';
import { ANSWERS } from './answers';
import type { Context, Handlers } from './context';
import { drop, stageText, sync } from './sync';

const HANDLERS: Handlers = {
  ping: () => ({ pid: process.pid, node: process.version }),
  grammars: ({ options }) => checkGrammars(options),
  prepare: ({ filetype, options = {} }) => preloadGrammar(filetype, options),
  text: stageText,
  sync,
  drop,
  foldTexts({ buf, tick, window, folds }, { buffers }) {
    const buffer = buffers.get(buf);
    return foldTexts(folds, window, buffer?.folding.folds ?? [], buffer?.tick === tick, buffer?.input);
  },
  toc: (params, { editor }) =>
    listContents(params, {
      options: (filetypes) => editor.call('tocOptions', filetypes),
      add: (slice, done, total) => editor.call('tocAdd', params.run, slice, done, total),
      warn: (text) => editor.tell('warn', text),
    }),
  cite: async (params, { editor }) =>
    (await import('../cite')).complete(params, (text) => editor.tell('warn', text)),
};

/** The editor's types, which are derived from the protocol, vouch for `params`. */
export async function handle(context: Context, method: string, params: unknown): Promise<unknown> {
  if (method in HANDLERS) return HANDLERS[method as keyof Handlers](params as never, context);
  const answer = ANSWERS[method as keyof typeof ANSWERS];
  if (!answer) throw new Error(`the host is out of date (no "${method}"); run :UnobtrusiveFold build`);
  const { buf } = params as { buf: number };
  const buffer = context.buffers.get(buf);
  if (!buffer) throw new Error(`buffer ${buf} is not folded; run :UnobtrusiveFold enable`);
  return buffer.inTurn<unknown>(() => answer(buffer, params as never));
}
