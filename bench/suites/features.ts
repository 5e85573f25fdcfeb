import type { Nvim } from '../../test/support/nvim';
import { realMarkdown } from '../inputs';
import {
  bareNodeMs,
  cpuMs,
  inTurns,
  longestHold,
  median,
  medianWall,
  NO_TREESITTER,
  PING,
  type Report,
  repeat,
  residentMb,
  type Suite,
  type Table,
  timeLua,
  withNvim,
} from '../support';

export const title = 'Features';

/** The fold texts take turns in one editor, since the machine's speed drifts by more than they differ. */
async function measureText(report: Report): Promise<void> {
  const ours = (text: string) =>
    `lua require('unobtrusive_fold').setup({ text = { ${text} } }) vim.wo.foldtext = 'unobtrusive_fold#text()'`;
  const setups = Object.entries({
    builtIn: 'set foldtext=foldtext()',
    '`plain`': ours(''),
    'The same rows from a Vimscript table': 'set foldtext=Stored()',
    '`pretty` with colours': ours("preset = 'pretty', highlight = true"),
    '`quiet`': ours("preset = 'quiet'"),
  });
  const vimrc = [NO_TREESITTER, 'function Stored()', 'return g:rows[v:foldstart]', 'endfunction'];
  const scroll =
    "for i = 1, 100 do vim.cmd('normal! ' .. (i % 2 == 0 and '\\5' or '\\25')) vim.cmd('redraw!') end";
  const files = { 'a.md': realMarkdown(20_000) };
  const rounds = await withNvim({ ui: [100, 52], files, args: ['a.md'], vimrc }, async (nvim) => {
    await nvim.command(
      "for line in range(1, 19000, 100) | execute line . ',' . (line + 99) . 'fold' | endfor",
    );
    await nvim.command(
      ours(''),
      'let g:rows = {} | for line in range(1, 6000, 100) | let g:rows[line] = foldtextresult(line) | endfor',
    );
    return repeat(31, () =>
      repeat(setups.length, async (index) => {
        await nvim.command(setups[index]![1], "call map(range(1, 6000, 100), 'foldtextresult(v:val)')");
        return (await timeLua(nvim, scroll)).cpu;
      }),
    );
  });
  const perRedraw = (index: number) => median(rounds.map((times) => times[index]!)) / 100;
  for (let index = 1; index < setups.length; index++) {
    const ratio = median(rounds.map((times) => times[index]! / times[0]!));
    report({ measure: setups[index]![0], unit: 'ms', ours: perRedraw(index), peer: perRedraw(0), ratio });
  }
}

/** Words a short and a long fold anew, by changing their first lines. */
async function measureTextGrowth(report: Report): Promise<void> {
  const vimrc = [NO_TREESITTER, "let g:unobtrusive_fold = {'text': {'preset': 'pretty'}}"];
  await withNvim({ files: { 'a.md': realMarkdown(100_000) }, args: ['a.md'], vimrc }, async (nvim) => {
    await nvim.command('1,100fold', '101,$fold');
    const word = (line: number) => (run: number) =>
      timeLua(nvim, `vim.fn.setline(${line}, 'run ${run}') vim.fn.foldtextresult(${line})`);
    const { long, short } = await inTurns(31, { long: word(101), short: word(1) });
    report({
      measure: 'Wording a fold of 99,900 lines, to 100',
      unit: 'ms',
      ours: medianWall(long),
      peer: medianWall(short),
    });
  });
}

async function measureQuickfixGrowth(report: Report): Promise<void> {
  const time = (size: number) => () =>
    withNvim({ args: ['a.md'], vimrc: ["let g:unobtrusive_fold = {'auto': 1}"] }, async (nvim) => {
      await nvim.command(
        'UnobtrusiveFold update',
        `call setqflist(map(range(${size}), {i -> {'filename': 'f' . i / 100, 'lnum': 1, 'text': 'x'}}))`,
      );
      return timeLua(nvim, "vim.cmd('copen | UnobtrusiveFold update')");
    });
  const { long, short } = await inTurns(3, { long: time(50_000), short: time(5000) });
  report({
    measure: 'A quickfix list of 50,000 entries, to 5,000',
    unit: 'ms',
    ours: medianWall(long),
    peer: medianWall(short),
  });
}

function documents(count: number): Record<string, string[]> {
  const lines = realMarkdown(100_000);
  const file = (at: number) => [`d${at % 50}/${at}.md`, lines.slice((at % 1000) * 100).slice(0, 100)];
  return Object.fromEntries(Array.from({ length: count }, (_, at) => file(at)));
}

const TOC = 'UnobtrusiveFold toc **/*.md';
const LISTED = "vim.bo.buftype == 'quickfix'";
const FOLDED = `${LISTED} and vim.fn.foldlevel('$') > 0`;

/** Runs `use` in a new editor on the same files. A warm host has folded one long document. */
function withHost<T>(dir: string, warm: boolean, use: (nvim: Nvim) => Promise<T>): Promise<T> {
  return withNvim({ dir, vimrc: [NO_TREESITTER] }, async (nvim) => {
    if (warm)
      await nvim.open(realMarkdown(20_000), 'markdown', 'UnobtrusiveFold enable | UnobtrusiveFold update');
    return use(nvim);
  });
}

function timeToc(dir: string, warm: boolean) {
  return withHost(dir, warm, async (nvim) => {
    const before = warm ? cpuMs(await nvim.hostPid()) : 0;
    const times = await timeLua(
      nvim,
      `vim.cmd('${TOC}') assert(vim.wait(6e5, function() return ${LISTED} end, 2))`,
    );
    const pid = await nvim.hostPid();
    return { ...times, hostCpu: cpuMs(pid) - before, memory: residentMb(pid) };
  });
}

async function measureToc(table: Table): Promise<void> {
  const hold = (dir: string) => withHost(dir, true, (nvim) => longestHold(nvim, TOC, FOLDED));
  const some = await withNvim({ files: documents(1000) }, async ({ dir }) => ({
    ...(await inTurns(7, {
      grep: () => withNvim({ dir }, (nvim) => timeLua(nvim, "vim.cmd('vimgrep /^#/j **/*.md | copen')")),
      warm: () => timeToc(dir, true),
      cold: () => timeToc(dir, false),
    })),
    hold: await hold(dir),
  }));
  const many = await withNvim({ files: documents(10_000) }, async ({ dir }) => ({
    ...(await timeToc(dir, true)),
    hold: await hold(dir),
  }));
  const compare = table('`toc` over 1,000 files', '`:vimgrep`');
  const peer = medianWall(some.grep);
  compare({ measure: 'Host running', unit: 'ms', ours: medianWall(some.warm), peer });
  compare({ measure: 'Host not started', unit: 'ms', ours: medianWall(some.cold), peer });
  const grow = table('`toc` over 10,000 files', '1,000 files');
  const usual = (key: 'hostCpu' | 'memory') => median(some.warm.map((run) => run[key]));
  grow({ measure: "The host's CPU time", unit: 'ms', ours: many.hostCpu, peer: usual('hostCpu') });
  grow({ measure: "The host's memory", unit: 'MB', ours: many.memory, peer: usual('memory') });
  grow({ measure: 'Longest hold of the editor', unit: 'ms', ours: many.hold, peer: some.hold });
}

async function measureCite(report: Report): Promise<void> {
  const entry = (at: number) =>
    `@article{key${at},\n  title = {Notes on {Topic} ${at}},\n  author = {Group ${at}},\n  journal = {Journal of Examples},\n  volume = {12},\n  pages = {100--120},\n  doi = {10.1000/ex.${at}},\n  year = 2000\n}`;
  const files = { 'a.bib': Array.from({ length: 10_000 }, (_, at) => entry(at)) };
  const bare = await bareNodeMs();
  await withNvim({ files, args: ['a.md'] }, async (nvim) => {
    const times = await repeat(
      6,
      async () => (await timeLua(nvim, "vim.fn['unobtrusive_fold#cite'](0, 'key12')")).wall,
    );
    report({ measure: 'First completion', unit: 'ms', ours: times[0]!, peer: bare });
    report({ measure: 'Later ones', unit: 'ms', ours: median(times.slice(1)), peer: bare });
  });
  await withNvim({ files, args: ['a.md'] }, async (nvim) => {
    await nvim.command('UnobtrusiveFold enable', 'UnobtrusiveFold update');
    await nvim.lua(
      `require('unobtrusive_fold.host').request('cite', { base = 'key12', document = vim.fn.expand('%:p'), head = {}, options = {}, env = {} }, function() _G.cited = true end)`,
    );
    await longestHold(nvim, '', `${PING} and cited`);
    report({ measure: 'Longest delay of other work', unit: 'ms', ours: await nvim.lua('return delay') });
  });
}

export const suite: Suite = async (table) => {
  await measureText(table('Redrawing 50 closed folds', '`foldtext()`'));
  const growth = table('Growth with size', 'Small');
  await measureTextGrowth(growth);
  await measureQuickfixGrowth(growth);
  await measureToc(table);
  await measureCite(table('10,000 BibTeX entries', '`node -e 0`'));
};
