import { mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { root } from '../../test/support/nvim';
import { Viewer } from '../frames';
import { hasTreeSitterFolds, inTurns, median, repeat, type Suite, withNvim } from '../support';

export const title = 'Edits in code';

const OURS = [`set runtimepath^=${root}`, "lua require('unobtrusive_fold').setup({ auto = true })"];
const COMMON = ['set foldlevelstart=99 foldcolumn=1 redrawtime=600000 statusline=%l noshowcmd'];
const HIGHLIGHT = 'autocmd FileType lua lua vim.treesitter.start()';
const VIMRCS = {
  ours: [...OURS, HIGHLIGHT],
  peer: ['set foldmethod=expr foldexpr=v:lua.vim.treesitter.foldexpr()', HIGHLIGHT],
  indent: ['set foldmethod=indent shiftwidth=2', HIGHLIGHT],
};
const FUNCTION = ['local function added(a)', '  a = a + 1', '  return a', 'end', ''];
const [EDITS, MOVES, HITS] = [21, 200, 2000];
const QUIET_MS = 50;

type Config = keyof typeof VIMRCS;

/** The processor time of a process with its threads and children, on Linux. */
function treeCpuMs(pid: number | string): number {
  const read = (task: string, file: string) => readFileSync(`/proc/${pid}/task/${task}/${file}`, 'utf8');
  let ms = 0;
  for (const task of readdirSync(`/proc/${pid}/task`)) {
    ms += Number.parseInt(read(task, 'schedstat'), 10) / 1e6;
    for (const child of read(task, 'children').match(/\d+/g) ?? []) ms += treeCpuMs(child);
  }
  return ms;
}

/** The processor time of an editor and its host so far, once both have come to rest. */
async function restingCpuMs({ pid }: Viewer): Promise<number> {
  for (let before = treeCpuMs(pid); ; ) {
    await delay(QUIET_MS);
    const now = treeCpuMs(pid);
    if (now - before < QUIET_MS / 100) return now;
    before = now;
  }
}

async function withCpu<T extends object>(viewer: Viewer, work: () => Promise<T>) {
  const before = await restingCpuMs(viewer);
  return { ...(await work()), cpu: (await restingCpuMs(viewer)) - before };
}

function press(viewer: Viewer, keys: string, test: (rows: string[]) => boolean) {
  viewer.type(keys);
  return viewer.frame(test);
}

const isAt = (line: number) => (rows: string[]) => rows.at(-2)!.trim() === String(line);
const startsFold = (text: string) => (rows: string[]) => rows.some((row) => row.startsWith(`-${text}`));

/** Puts a function above another, and takes it out again. */
async function putFunction(viewer: Viewer) {
  const { ms, cpu } = await withCpu(viewer, () => press(viewer, 'P', startsFold(FUNCTION[0]!)));
  await press(viewer, 'u', (rows) => !rows.some((row) => row.includes(FUNCTION[0]!)));
  return { ms, cpu };
}

function moveAbout(viewer: Viewer, line: number) {
  return withCpu(viewer, () =>
    repeat(MOVES, (step) =>
      step % 20 < 10
        ? press(viewer, 'j', isAt(line + (step % 10) + 1))
        : press(viewer, 'k', isAt(line + 9 - (step % 10))),
    ),
  );
}

async function indentHits(viewer: Viewer) {
  viewer.type('zM');
  const keys = ":g/text/normal I <CR>:echo 'all' 'done'<CR>";
  return withCpu(viewer, () => press(viewer, keys, (rows) => rows.at(-1)!.startsWith('all done')));
}

/** The word `text` stands in every fifth line, and in no other. */
function withHits(lines: readonly string[]): string[] {
  const hit = (text: string, line: number) => (line % 5 === 0 ? `${text} -- text` : text);
  return lines.map((text, line) => hit(text.replaceAll('text', 'txet'), line));
}

export const suite: Suite = async (table) => {
  if (!(await hasTreeSitterFolds()))
    return console.error('Left out, as this Neovim has no tree-sitter folds to compare with');
  const runtime = await withNvim({}, (nvim) => nvim.eval('$VIMRUNTIME'));
  const module = readFileSync(join(runtime, 'lua/vim/lsp/util.lua'), 'utf8').split('\n');
  const once = module.filter((text) => text !== 'return M');
  const long = Array.from({ length: 10 }, () => once).flat();
  const texts = {
    'short.lua': once,
    'long.lua': long,
    'hits.lua': withHits(long.slice(0, long.indexOf('end', 5 * HITS) + 1)),
  };
  const vimrcs = Object.entries(VIMRCS).map(([name, lines]) => [
    `${name}.vim`,
    [...COMMON, ...lines, `call setreg('"', ${JSON.stringify(FUNCTION)}, 'l')`],
  ]);

  await withNvim({ files: { ...texts, ...Object.fromEntries(vimrcs) } }, async ({ dir }) => {
    /** Runs `use` on editors that show the folds of a function in the middle of the file. */
    async function inEditors<T>(
      configs: Config[],
      file: keyof typeof texts,
      use: (viewers: Viewer[], line: number) => Promise<T>,
    ): Promise<T> {
      const lines = texts[file];
      const line = lines.findIndex((text, at) => at > lines.length / 2 && /^function .*\)$/.test(text));
      const start = (config: Config) =>
        new Viewer(mkdtempSync(join(dir, 'home-')), join(dir, `${config}.vim`), join(dir, file));
      const viewers = configs.map(start);
      try {
        const above = lines.lastIndexOf('', line) + 2;
        for (const viewer of viewers)
          await press(viewer, `${above}Gzt`, (rows) => isAt(above)(rows) && startsFold('')(rows));
        return await use(viewers, above);
      } finally {
        for (const viewer of viewers) await viewer.stop();
      }
    }
    const medians = (runs: Record<string, object[]>, key: string, each = 1) => {
      const [ours, peer] = Object.values(runs).map((some) => median(some.map((run) => run[key])) / each);
      return { unit: 'ms', ours, peer };
    };

    const report = table('Real Lua, all folds open', 'Tree-sitter');
    for (const file of ['short.lua', 'long.lua'] as const) {
      await inEditors(['ours', 'peer'], file, async ([ours, peer], line) => {
        const size = `${texts[file].length.toLocaleString('en')} lines`;
        const puts = await inTurns(EDITS, { ours: () => putFunction(ours), peer: () => putFunction(peer) });
        report({ measure: `A function put into ${size}, until its fold is drawn`, ...medians(puts, 'ms') });
        report({ measure: 'The same, CPU time with the host', ...medians(puts, 'cpu') });
        if (file !== 'short.lua') return;
        const moves = await inTurns(5, {
          ours: () => moveAbout(ours, line),
          peer: () => moveAbout(peer, line),
        });
        report({ measure: '`j` or `k`, CPU time with the host', ...medians(moves, 'cpu', MOVES) });
      });
    }

    const indent = (config: Config) => () =>
      inEditors([config], 'hits.lua', ([viewer]) => indentHits(viewer));
    const runs = await inTurns(3, { ours: indent('ours'), peer: indent('indent') });
    table(
      '10,000 lines of Lua, all folds closed',
      'Indent',
    )({
      measure: '`:g/text/normal I ` with 2,000 hits, CPU time with the host',
      ...medians(runs, 'cpu'),
    });
  });
};
