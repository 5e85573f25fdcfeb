import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Nvim, nvimBin } from '../../test/support/nvim';
import {
  bareNodeMs,
  median,
  memoryGrowth,
  NO_TREESITTER,
  type Report,
  realMarkdown,
  repeat,
  residentMb,
  type Suite,
  timeLua,
  withNvim,
} from '../support';

const RUNS = 5;
const OURS = ['autocmd FileType markdown UnobtrusiveFoldChar #'];
const COMMON = ['set redrawtime=600000 foldlevel=99 undolevels=100', NO_TREESITTER];
const PEERS = {
  'g:markdown_folding': ['let g:markdown_folding = 1'],
  'vim.treesitter.foldexpr()': [
    'autocmd FileType markdown setlocal fdm=expr fde=v:lua.vim.treesitter.foldexpr()',
  ],
};

/** Every way ends when Neovim itself has a fold on the last line. */
const open = (name: string) => `
  vim.cmd('edit ${name}')
  assert(vim.wait(60000, function() return vim.fn.foldlevel('$') > 0 end, 1))`;

function withDocument<T>(
  vimrc: string[],
  lineCount: number,
  use: (nvim: Nvim) => Promise<T>,
  more = {},
): Promise<T> {
  const files = { 'big.md': realMarkdown(lineCount), 'small.md': ['# a', 'b'] };
  return withNvim({ vimrc: [...COMMON, ...vimrc], files, ...more }, use);
}

async function timeOpening(vimrc: string[], lineCount: number, { warm = true, runs = RUNS } = {}) {
  const times = await repeat(runs, () =>
    withDocument(vimrc, lineCount, async (nvim) => {
      if (warm) await nvim.lua(open('small.md'));
      return timeLua(nvim, open('big.md'));
    }),
  );
  return { wall: median(times.map((time) => time.wall)), cpu: median(times.map((time) => time.cpu)) };
}

/** Demotes or promotes a heading in the middle, and waits for its new level. */
function timeHeadingChange(vimrc: string[], lineCount: number, runs: number): Promise<number> {
  return withDocument(vimrc, lineCount, async (nvim) => {
    await nvim.lua(open('big.md'));
    await nvim.command(
      `${lineCount / 2}`,
      `while search('^## ') && getline(search('^#\\+ ', 'bn')) !~ '^##' | endwhile`,
    );
    const change = (run: number) => `
      local level, text = vim.fn.foldlevel('.'), vim.fn.getline('.')
      vim.fn.setline('.', ${run % 2 ? 'text:sub(2)' : "'#' .. text"})
      -- Tree-sitter's folds follow a parse, which only highlighting would start.
      if vim.wo.foldexpr:find('treesitter') then vim.treesitter.get_parser(0):parse() end
      assert(vim.wait(5000, function() return vim.fn.foldlevel('.') ~= level end, 1))`;
    return median(await repeat(runs, async (run) => (await timeLua(nvim, change(run))).wall));
  });
}

/** The editor's CPU time for a key typed in body text, each with its redraw. */
function timeKeystroke(vimrc: string[]): Promise<number> {
  const KEYS = 300;
  const measure = async (nvim: Nvim) => {
    await nvim.command(
      'syntax off',
      'edit big.md',
      'UnobtrusiveFold update',
      '50000',
      "call search('^[A-Z]')",
    );
    const times = await repeat(RUNS, async () => {
      await nvim.type('A');
      const before = await nvim.lua('return os.clock()');
      for (let key = 0; key < KEYS; key++) await nvim.type(key % 2 ? '<BS>' : 'x');
      await nvim.type('<Esc>');
      return (((await nvim.lua('return os.clock()')) - before) * 1e3) / KEYS;
    });
    return median(times);
  };
  return withDocument(vimrc, 100_000, measure, { ui: [100, 50] });
}

async function measureSize(report: Report, lineCount: number): Promise<number> {
  const label = `${lineCount.toLocaleString('en')} lines`;
  const judged = lineCount === 100_000;
  const hasTreesitter = await withNvim({}, (nvim) => nvim.lua('return vim.treesitter.foldexpr ~= nil'));
  let peer = Infinity;
  for (const [name, vimrc] of Object.entries(PEERS).slice(0, hasTreesitter ? 2 : 1)) {
    const { wall } = await timeOpening(vimrc, lineCount, { runs: 3 });
    peer = Math.min(peer, wall);
    report({ measure: `${label}, open: ${name}`, value: wall, unit: 'ms' });
    const change = await timeHeadingChange(vimrc, lineCount, 3);
    report({ measure: `${label}, changed heading: ${name}`, value: change, unit: 'ms' });
  }
  const against = (measure: string, ms: number, atLeast?: [number, number]) =>
    report({
      measure: `${label}, ${measure}`,
      value: peer / ms,
      unit: `× faster than the peer's open (${ms.toFixed(ms < 100 ? 1 : 0)} ms)`,
      atLeast: judged ? atLeast : undefined,
    });
  const warm = await timeOpening(OURS, lineCount);
  against('open, host warm', warm.wall, [4, 10]);
  against('editor CPU while opening', warm.cpu, [10, 20]);
  against('open, host cold', (await timeOpening(OURS, lineCount, { warm: false })).wall);
  against(
    'open by expr()',
    (await timeOpening(['set fdm=expr fde=unobtrusive_fold#expr()'], lineCount)).wall,
  );
  against('changed heading', await timeHeadingChange(OURS, lineCount, 20), [25, 100]);
  return warm.wall;
}

async function measureStarting(report: Report): Promise<void> {
  const startup = await repeat(11, () =>
    withNvim({}, async ({ dir }) => {
      const log = join(dir, 'times');
      spawnSync(nvimBin, ['--headless', '-i', 'NONE', '-u', '.home/vimrc', '--startuptime', log, '+quit'], {
        cwd: dir,
      });
      return Number(/(\S+) +\S+: sourcing .*plugin\/unobtrusive_fold/.exec(readFileSync(log, 'utf8'))![1]);
    }),
  );
  report({ measure: 'Start-up, installed and unused', value: median(startup), unit: 'ms', atMost: [1] });

  const cold = await repeat(11, () =>
    withDocument([], 1, async (nvim) => {
      await nvim.command('edit small.md');
      return (await timeLua(nvim, "vim.cmd('UnobtrusiveFoldChar # | UnobtrusiveFold update')")).wall;
    }),
  );
  const [ours, bare] = [median(cold), await bareNodeMs()];
  const unit = `× node -e 0 (${ours.toFixed(0)} to ${bare.toFixed(0)} ms)`;
  report({ measure: 'Cold host to first folds', value: ours / bare, unit, atMost: [2, 1.3] });
}

async function measureHang(report: Report): Promise<void> {
  await withDocument(OURS, 1000, async (nvim) => {
    await nvim.lua(open('big.md'));
    const pid = await nvim.hostPid();
    process.kill(pid, 'SIGSTOP');
    const { wall } = await timeLua(nvim, "for _ = 1, 5 do vim.cmd('normal! zRddzM') end");
    process.kill(pid, 'SIGKILL');
    report({ measure: 'Five edits and fold keys with a hung host', value: wall, unit: 'ms', atMost: [200] });
  });
}

async function measureMemory(report: Report): Promise<void> {
  await withDocument(OURS, 100_000, async (nvim) => {
    await nvim.lua(open('big.md'));
    const pid = await nvim.hostPid();
    report({
      measure: 'Host memory with 100,000 lines',
      value: residentMb(pid),
      unit: 'MB',
      atMost: [150, 90],
    });
    nvim.write('cycle.md', realMarkdown(1000));
    const round = "for _ = 1, 50 do vim.cmd('edit cycle.md | UnobtrusiveFold update | bwipeout') end";
    const measure = 'Host memory over a second 1,000 buffers opened and wiped, to the first';
    report({ measure, ...(await memoryGrowth(nvim, round)) });
  });
}

export const suite: Suite = async (report) => {
  await measureSize(report, 10_000);
  const opening = await measureSize(report, 100_000);
  const million = (await timeOpening(OURS, 1_000_000, { runs: 3 })).wall;
  report({ measure: '1,000,000 lines, to 100,000', value: million / opening, unit: '×', atMost: [12] });
  const keystroke = (await timeKeystroke(OURS)) - (await timeKeystroke([]));
  report({ measure: 'A keystroke, over no folding', value: keystroke, unit: 'ms', atMost: [0.5, 0.1] });
  await measureStarting(report);
  await measureHang(report);
  await measureMemory(report);
};
