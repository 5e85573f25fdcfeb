import type { Nvim } from '../../test/support/nvim';
import { realMarkdown } from '../inputs';
import {
  hasTreeSitterFolds,
  inTurns,
  median,
  medianWall,
  NO_TREESITTER,
  type Report,
  repeat,
  reportOpening,
  type Suite,
  timeLua,
  timeWithHost,
  withNvim,
} from '../support';

export const title = 'Long Markdown';

const COMMON = ['set redrawtime=600000 foldlevel=99 undolevels=100', NO_TREESITTER];
const OURS = ['autocmd FileType markdown UnobtrusiveFoldChar #'];
const BY_EXPR = ['set fdm=expr fde=unobtrusive_fold#expr()'];
const BY_REGEX = ['let g:markdown_folding = 1'];
const TREE_SITTER = ['autocmd FileType markdown setlocal fdm=expr fde=v:lua.vim.treesitter.foldexpr()'];

/** Every way ends when Neovim itself has a fold on the last line. */
const open = (name: string) => `
  vim.cmd('edit ${name}')
  assert(vim.wait(60000, function() return vim.fn.foldlevel('$') > 0 end, 1))`;

function withDocument<T>(
  vimrc: string[],
  lines: string[],
  use: (nvim: Nvim) => Promise<T>,
  more = {},
): Promise<T> {
  const files = { 'big.md': lines, 'small.md': ['# a', 'b'] };
  return withNvim({ vimrc: [...COMMON, ...vimrc], files, ...more }, use);
}

function timeOpening(vimrc: string[], lines: string[], { warm = true } = {}) {
  return withDocument(vimrc, lines, async (nvim) => {
    if (warm) await nvim.lua(open('small.md'));
    return timeWithHost(nvim, open('big.md'));
  });
}

/** Runs Lua that changes the cursor's heading, until Neovim has its new level. */
const relevel = (change: string) => `
  local level, text = vim.fn.foldlevel('.'), vim.fn.getline('.')
  ${change}
  -- Tree-sitter's folds follow a parse, which only highlighting would start.
  if vim.wo.foldexpr:find('treesitter') then vim.treesitter.get_parser(0):parse() end
  assert(vim.wait(5000, function() return vim.fn.foldlevel('.') ~= level end, 1))`;

/** Edits and motions in the middle of the text. The peers have no actions, and do the same by Neovim's own means. */
function timeWork(vimrc: string[], lines: string[], runs: number) {
  const ours = vimrc === OURS;
  const action = (name: string) => `vim.cmd('silent UnobtrusiveFold ${name}')`;
  const byHand = (run: number) => `vim.fn.setline('.', ${run % 2 ? 'text:sub(2)' : "'#' .. text"})`;
  const byAction = (run: number) => action(run % 2 ? 'promote' : 'demote');
  return withDocument(vimrc, lines, async (nvim) => {
    await nvim.lua(open('big.md'));
    await nvim.command(
      `${lines.length / 2}`,
      `while search('^## ') && getline(search('^#\\+ ', 'bn')) !~ '^##' | endwhile`,
    );
    const time = async (code: (run: number) => string) =>
      medianWall(await repeat(runs, (run) => timeLua(nvim, code(run))));
    const changed = await time((run) => relevel(byHand(run)));
    return {
      'A changed heading': changed,
      '`promote`, to the same edit by hand': ours ? await time((run) => relevel(byAction(run))) : changed,
      '`next-visible`, to `zj`': await time(() => (ours ? action('next-visible') : "vim.cmd('normal! zj')")),
    };
  });
}

/** The editor's CPU time for a key typed in body text, each with its redraw. */
function timeKeystroke(vimrc: string[], lines: string[]): Promise<number> {
  const KEYS = 300;
  const measure = async (nvim: Nvim) => {
    await nvim.command(
      'syntax off',
      'edit big.md',
      'UnobtrusiveFold update',
      '50000',
      "call search('^[A-Z]')",
    );
    const times = await repeat(5, async () => {
      await nvim.type('A');
      const before = await nvim.lua('return os.clock()');
      for (let key = 0; key < KEYS; key++) await nvim.type(key % 2 ? '<BS>' : 'x');
      await nvim.type('<Esc>');
      return (((await nvim.lua('return os.clock()')) - before) * 1e3) / KEYS;
    });
    return median(times);
  };
  return withDocument(vimrc, lines, measure, { ui: [100, 50] });
}

/** Each row is set against the peer that is faster at it. Returns our time to open. */
async function compare(report: Report, lines: string[], peers: string[][]): Promise<number> {
  const { ours, cold, byExpr, ...theirs } = await inTurns(3, {
    ours: () => timeOpening(OURS, lines),
    cold: () => timeOpening(OURS, lines, { warm: false }),
    byExpr: () => timeOpening(BY_EXPR, lines),
    ...peers.map((vimrc) => () => timeOpening(vimrc, lines)),
  });
  const [fastest] = Object.values(theirs).sort((a, b) => medianWall(a) - medianWall(b));
  reportOpening(report, ours, fastest);
  const peer = medianWall(fastest);
  report({ measure: 'Open, host not started', unit: 'ms', ours: medianWall(cold), peer });
  report({ measure: 'Open by `unobtrusive_fold#expr()`', unit: 'ms', ours: medianWall(byExpr), peer });

  const peersWork = await repeat(peers.length, (index) => timeWork(peers[index], lines, 20));
  for (const [measure, ms] of Object.entries(await timeWork(OURS, lines, 20)))
    report({ measure, unit: 'ms', ours: ms, peer: Math.min(...peersWork.map((work) => work[measure])) });
  return medianWall(ours);
}

export const suite: Suite = async (table) => {
  const peers = (await hasTreeSitterFolds()) ? [BY_REGEX, TREE_SITTER] : [BY_REGEX];
  const [lines, million] = [realMarkdown(100_000), realMarkdown(1_000_000)];
  await compare(table('10,000 lines', 'Faster peer'), lines.slice(0, 10_000), peers);
  const opening = await compare(table('100,000 lines', 'Faster peer'), lines, peers);

  const report = table('Against ourselves', 'Compared');
  const ours = medianWall(await repeat(3, () => timeOpening(OURS, million)));
  report({ measure: 'Open 1,000,000 lines, to 100,000', unit: 'ms', ours, peer: opening });
  const keys = await inTurns(3, {
    ours: () => timeKeystroke(OURS, lines),
    none: () => timeKeystroke([], lines),
  });
  report({
    measure: 'A keystroke in 100,000 lines, to no folding',
    unit: 'ms',
    ours: median(keys.ours),
    peer: median(keys.none),
  });

  const persisting = (persist: number) =>
    withDocument([`let g:unobtrusive_fold = {'auto': 1, 'persist': ${persist}}`], lines, async (nvim) => {
      const times = await repeat(6, async () => {
        const time = await timeLua(
          nvim,
          "vim.cmd('edit big.md | UnobtrusiveFold update') vim.fn.foldlevel('$')",
        );
        await nvim.command(
          'normal! 50000Gzc',
          'bwipeout',
          'edit small.md',
          'UnobtrusiveFold update',
          'sleep 100m',
        );
        return time;
      });
      return medianWall(times.slice(1));
    });
  report({
    measure: 'Open 100,000 lines with `persist`, to without',
    unit: 'ms',
    ours: await persisting(1),
    peer: await persisting(0),
  });
};
