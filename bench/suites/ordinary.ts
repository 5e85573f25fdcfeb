import { mkdtempSync, readFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { type Nvim, root } from '../../test/support/nvim';
import { Viewer } from '../frames';
import { cFolder, isThere, NODE_MANUAL } from '../inputs';
import { geometricMean, inTurns, median, type Report, type Suite, withNvim } from '../support';

export const title = 'Ordinary files';

const RUNS = Number(process.env.RUNS ?? 7);
/** For what a start leaves in the background: compiling, and writing the cache. */
const SETTLE_MS = 250;
/** Neovim ships no parser for C++, which it would take a header to be. */
const COMMON = ['set statusline=%t', 'let g:c_syntax_for_h = 1'];
const ours = (level: number, options = '') => [
  `set runtimepath^=${root}`,
  `lua require('unobtrusive_fold').setup({ auto = true, ${options} })`,
  `set foldlevelstart=${level}`,
];
const VIMRCS = {
  ours: ours(0),
  quiet: ours(0, "text = { preset = 'quiet' }"),
  open: ours(99),
  peer: ['set foldlevelstart=0 foldmethod=expr foldexpr=v:lua.vim.treesitter.foldexpr()'],
  none: [],
};
/** What an editor has open before `:edit`. */
const EARLIER = {
  'earlier.lua': ['local function a()', '  return 1', 'end'],
  'earlier.c': ['int a(void) {', '  return 1;', '}'],
  'earlier.md': ['# a', 'b', 'c'],
};

type Config = keyof typeof VIMRCS;
type Timing = { ms: number; jumped: boolean };

const languageOf = (file: string) => extname(file).replace('.h', '.c');

/** Each has a fold on its first screen, by both ways. */
function ordinaryFiles(runtime: string): string[] {
  return [
    ...['_comment.lua', 'lsp/rpc.lua', 'lsp/util.lua'].map((name) => join(runtime, 'lua/vim', name)),
    ...['lexer.c', 'parser.c'].map((name) => join(cFolder(), name)),
    '/usr/include/stdlib.h',
    ...['path.md', 'url.md', 'http.md'].map((name) => join(NODE_MANUAL, name)),
  ].filter(isThere);
}

/** Ends at the first frame of the file that is as the config wants it: with a closed fold, or just drawn. */
async function firstScreen(viewer: Viewer, config: Config, file: string): Promise<Timing> {
  const shows = (rows: string[]) => rows.at(-2)!.includes(basename(file)) && rows.slice(0, -2).some(Boolean);
  const folded = (rows: string[]) => shows(rows) && rows.some((row) => /^\+--| {2}\d+ lines$/.test(row));
  const { ms, before } = await viewer.frame(config === 'open' || config === 'none' ? shows : folded);
  return { ms, jumped: before.some(shows) };
}

/** The ways to open a file, each in an editor of its own that has never seen it, unless `seen`. */
function openings({ dir }: Nvim, file: string, other: string) {
  const run = async (
    config: Config,
    first: string,
    more?: (viewer: Viewer) => Promise<Timing>,
    home?: string,
  ) => {
    const viewer = new Viewer(home ?? mkdtempSync(join(dir, 'home-')), join(dir, `${config}.vim`), first);
    try {
      const timing = await firstScreen(viewer, config, first);
      if (!more) return timing;
      await delay(SETTLE_MS);
      return await more(viewer);
    } finally {
      await viewer.stop();
    }
  };
  const earlier = join(dir, `earlier${languageOf(file)}`);
  const edit = (config: Config, first: string, home?: string) =>
    run(
      config,
      first,
      (viewer) => {
        viewer.type(`:edit ${file}<CR>`);
        return firstScreen(viewer, config, file).finally(() => home && delay(SETTLE_MS));
      },
      home,
    );
  const usedHome = join(dir, `used-${basename(file)}`);
  return {
    see: () => edit('quiet', earlier, usedHome),
    ways: {
      start: () => run('ours', file),
      peerStart: () => run('peer', file),
      seen: () => run('ours', file, undefined, usedHome),
      open: () => run('open', file),
      none: () => run('none', file),
      quietStart: () => run('quiet', file),
      quietSeen: () => run('quiet', file, undefined, usedHome),
      edit: () => edit('ours', earlier),
      quietEdit: () => edit('quiet', earlier),
      peerEdit: () => edit('peer', earlier),
      later: () => edit('ours', other),
      peerLater: () => edit('peer', other),
    },
  };
}

export const suite: Suite = (table) => {
  const vimrcs = Object.entries(VIMRCS).map(([name, lines]) => [`${name}.vim`, [...COMMON, ...lines]]);
  return withNvim({ files: { ...EARLIER, ...Object.fromEntries(vimrcs) } }, async (nvim) => {
    if (!(await nvim.lua('return vim.treesitter.foldexpr ~= nil')))
      return console.error('Left out, as this Neovim has no tree-sitter folds to compare with');
    const results = [];
    const files = ordinaryFiles(await nvim.eval('$VIMRUNTIME'));
    for (const file of files) {
      const other = files.find((like) => like !== file && languageOf(like) === languageOf(file));
      const { see, ways } = openings(nvim, file, other);
      await see();
      const lineCount = readFileSync(file, 'utf8').split('\n').length - 1;
      const name = `\`${basename(file)}\`, ${lineCount.toLocaleString('en')} lines`;
      results.push({
        name,
        kind: languageOf(file) === '.md' ? 'Markdown' : 'Code',
        runs: await inTurns(RUNS, ways),
      });
    }

    const time = (runs: Timing[]) => median(runs.map(({ ms }) => ms));
    /** A row for code and one for Markdown, as either would hide the other in a joint mean. */
    const means = (report: Report, label: (kind: string) => string, way: string, peer: string) => {
      for (const kind of new Set(results.map(({ kind }) => kind))) {
        const ofKind = results.filter((result) => result.kind === kind);
        const mean = (of: string) => geometricMean(ofKind.map(({ runs }) => time(runs[of])));
        report({ measure: label(kind), unit: 'ms', ours: mean(way), peer: mean(peer) });
      }
    };
    for (const [heading, way, quiet, peer] of [
      ['Start on a file never seen', 'start', 'quietStart', 'peerStart'],
      ['`:edit` a file never seen, host running', 'edit', 'quietEdit', 'peerEdit'],
      ['Start on a file seen before', 'seen', 'quietSeen', 'peerStart'],
    ]) {
      const report = table(heading, 'Tree-sitter');
      for (const { name, runs } of results)
        report({ measure: name, unit: 'ms', ours: time(runs[way]), peer: time(runs[peer]) });
      means(report, (kind) => `**${kind}, geometric mean**`, way, peer);
      means(report, (kind) => `**${kind} with \`quiet\`, geometric mean**`, quiet, peer);
    }

    const later = table('`:edit` after a real file of the language, geometric mean', 'Tree-sitter');
    means(later, (kind) => kind, 'later', 'peerLater');

    const overNone = table('First frame, geometric mean', 'No folding');
    means(overNone, (kind) => `${kind} seen before`, 'seen', 'none');
    means(overNone, (kind) => `${kind} never seen, all folds open`, 'open', 'none');

    const share = (way: string) => {
      const all = results.flatMap(({ runs }) => runs[way]);
      return (100 * all.filter(({ jumped }) => jumped).length) / all.length;
    };
    const jumps = table('Opens that draw an unfolded frame first', 'Tree-sitter');
    jumps({
      measure: 'Start on a file never seen',
      unit: '%',
      ours: share('start'),
      peer: share('peerStart'),
    });
    jumps({ measure: '`:edit`', unit: '%', ours: share('edit'), peer: share('peerEdit') });
    jumps({
      measure: 'Start on a file seen before',
      unit: '%',
      ours: share('seen'),
      peer: share('peerStart'),
    });
  });
};
