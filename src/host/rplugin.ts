// The plugin as Neovim's shared Node host loads it, after :UpdateRemotePlugins.
import type { NeovimClient, NvimPlugin } from 'neovim';
import type { Editor } from './editor';
import { serve } from './serve';

export function register(plugin: NvimPlugin): void {
  const nvim = plugin.nvim as NeovimClient;
  let editor: Editor | undefined;
  /** Hands the call to the Lua side, which takes this host as its own unless it has one already. */
  const forward = async (name: string, ...args: unknown[]) => {
    editor ??= serve(nvim);
    return editor.call('forward', await nvim.channelId, name, args);
  };
  const command = (name: string, handler: (...args: never[]) => unknown, opts: Record<string, string>) => {
    plugin.registerCommand(name, handler, { sync: true });
    // `registerCommand` drops `bang` and `bar`.
    Object.assign(plugin.commands[name]!.spec.opts, opts);
  };

  command('UnobtrusiveFoldChar', (args: string[], bang: number) => forward('char', args[0], bang), {
    nargs: '1',
    bang: '',
  });
  command('UnobtrusiveFoldComment', (bang: number) => forward('comment', bang), { bang: '', bar: '' });
  command('FoldDebug', () => forward('debug'), { bar: '' });
  plugin.registerFunction('UnobtrusiveFoldExpr', (args: number[]) => forward('expr', ...args), {
    sync: true,
  });
  plugin.registerFunction('UnobtrusiveFoldText', () => forward('text'), { sync: true });
}
