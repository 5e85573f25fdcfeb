// The <Plug> maps at the end of plugin/, from the table of actions.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

interface Action {
  readonly map?: string;
  readonly modes?: readonly string[];
}

export const PLUGIN = 'plugin/unobtrusive_fold.vim';
const MARK = /^" The rest is written by .*\n/m;

function readActions(root: string): Record<string, Action> {
  const print = "lua io.write(vim.json.encode(dofile('lua/unobtrusive_fold/config/actions.lua')))";
  const args = ['--clean', '--headless', '--cmd', print, '--cmd', 'quit'];
  return JSON.parse(execFileSync(process.env.NVIM_BIN ?? 'nvim', args, { cwd: root, encoding: 'utf8' }));
}

const quoted = (text: string) => `'${text.replaceAll("'", "''")}'`;

export function pluginWithPlugs(root: string): string {
  const byModes = new Map<string, string>();
  const actions = Object.entries(readActions(root)).sort(([a], [b]) => (a < b ? -1 : 1));
  for (const [name, { map, modes = ['n'] }] of actions) {
    const list = modes.map(quoted).join(', ');
    if (map) byModes.set(list, `${byModes.get(list) ?? ''}      \\ ${quoted(name)}: ${quoted(map)},\n`);
  }
  const calls = [...byModes].map(
    ([modes, maps]) => `call s:define_plugs([${modes}], {\n${maps}      \\ })\n`,
  );
  const text = readFileSync(join(root, PLUGIN), 'utf8');
  const mark = MARK.exec(text)!;
  return text.slice(0, mark.index) + mark[0] + calls.sort().join('');
}
