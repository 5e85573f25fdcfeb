import type { Nvim } from '../../test/support/nvim';
import {
  bareNodeMs,
  cpuTicks,
  longestHold,
  median,
  NO_TREESITTER,
  PING,
  type Report,
  realMarkdown,
  repeat,
  residentMb,
  type Suite,
  timeLua,
  withNvim,
} from '../support';

/** The fold texts take turns in one editor, since the machine's speed drifts by more than they differ. */
async function measureText(report: Report): Promise<void> {
  const ours = (text: string) =>
    `lua require('unobtrusive_fold').setup({ text = { ${text} } }) vim.wo.foldtext = 'unobtrusive_fold#text()'`;
  const setups = [
    'set foldtext=foldtext()',
    ours(''),
    ours("preset = 'pretty', highlight = true"),
    'set foldtext=Stored()',
  ];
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
        await nvim.command(setups[index]!, "call map(range(1, 6000, 100), 'foldtextresult(v:val)')");
        return (await timeLua(nvim, scroll)).cpu;
      }),
    );
  });
  const ratio = (index: number) => median(rounds.map((times) => times[index]! / times[0]!));
  const unit = '× foldtext()';
  report({ measure: 'Redrawing 50 closed folds, plain', value: ratio(1), unit, atMost: [1.5] });
  report({ measure: 'Redrawing the same rows from a Vimscript table', value: ratio(3), unit });
  report({ measure: 'Redrawing 50 closed folds, pretty with colours', value: ratio(2), unit, atMost: [3] });
}

/** Words a short and a long fold anew, by changing their first lines. */
async function measureTextGrowth(report: Report): Promise<void> {
  const vimrc = [NO_TREESITTER, "let g:unobtrusive_fold = {'text': {'preset': 'pretty'}}"];
  await withNvim({ files: { 'a.md': realMarkdown(100_000) }, args: ['a.md'], vimrc }, async (nvim) => {
    await nvim.command('1,100fold', '101,$fold');
    const word = async (line: number, run: number) =>
      (await timeLua(nvim, `vim.fn.setline(${line}, 'run ${run}') vim.fn.foldtextresult(${line})`)).wall;
    const ratios = await repeat(31, async (run) => (await word(101, run)) / (await word(1, run)));
    report({ measure: 'Wording a fold of 99,900 lines, to 100', value: median(ratios), unit: '×' });
  });
}

async function measureOutline(report: Report): Promise<void> {
  const files = { 'a.md': ['# a', 'b'], 'big.md': realMarkdown(100_000) };
  const common = [NO_TREESITTER, 'set foldlevel=99'];
  const open = "vim.cmd('edit big.md | UnobtrusiveFold update') vim.fn.foldlevel('$')";
  const peer = await withNvim({ files, vimrc: [...common, 'let g:markdown_folding = 1'] }, (nvim) =>
    timeLua(nvim, open),
  );
  const timeOpening = (persist: number) =>
    withNvim(
      { files, vimrc: [...common, `let g:unobtrusive_fold = {'auto': 1, 'persist': ${persist}}`] },
      async (nvim) => {
        const times = await repeat(6, async () => {
          const { wall } = await timeLua(nvim, open);
          await nvim.command('normal! 50000Gzc', 'bwipeout', 'edit a.md');
          await nvim.lua(
            "require('unobtrusive_fold').folds(0) require('unobtrusive_fold.persist').save_all({})",
          );
          return wall;
        });
        return median(times.slice(1));
      },
    );
  const restoring = (await timeOpening(1)) / (await timeOpening(0));
  report({
    measure: 'Opening 100,000 lines with persist, to without',
    value: restoring,
    unit: '×',
    atMost: [1.25],
  });
  await withNvim({ files, vimrc: [...common, "let g:unobtrusive_fold = {'auto': 1}"] }, async (nvim) => {
    await nvim.lua(open);
    for (const action of ['next-visible', 'next', 'promote']) {
      await nvim.command('50000');
      const times = await repeat(11, async () => {
        await nvim.command("call search('^#### ')");
        return (await timeLua(nvim, `vim.cmd('silent UnobtrusiveFold ${action}')`)).wall;
      });
      const unit = `× faster than the peer's open (${median(times).toFixed(1)} ms)`;
      report({
        measure: `${action} in 100,000 lines`,
        value: peer.wall / median(times),
        unit,
        atLeast: [100],
      });
    }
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
    const before = warm ? cpuTicks(await nvim.hostPid()) : 0;
    const times = await timeLua(
      nvim,
      `vim.cmd('${TOC}') assert(vim.wait(6e5, function() return ${LISTED} end, 2))`,
    );
    const pid = await nvim.hostPid();
    return { ...times, hostCpu: cpuTicks(pid) - before, memory: residentMb(pid) };
  });
}

async function measureToc(report: Report): Promise<void> {
  const hold = (dir: string) => withHost(dir, true, (nvim) => longestHold(nvim, TOC, FOLDED));
  const some = await withNvim({ files: documents(1000) }, async ({ dir }) => {
    const grep = () => withNvim({ dir }, (nvim) => timeLua(nvim, "vim.cmd('vimgrep /^#/j **/*.md | copen')"));
    const runs = await repeat(
      7,
      async () => [await grep(), await timeToc(dir, true), await timeToc(dir, false)] as const,
    );
    const gain = (index: 1 | 2) => median(runs.map((run) => run[0].wall / run[index].wall));
    const unit = '× faster than :vimgrep';
    report({ measure: 'toc over 1,000 files, host warm', value: gain(1), unit, atLeast: [1.5] });
    report({ measure: 'toc over 1,000 files, host not started', value: gain(2), unit });
    report({
      measure: 'toc over 1,000 files, longest hold',
      value: await hold(dir),
      unit: 'ms',
      atMost: [50],
    });
    return median(runs.map((run) => run[1].hostCpu));
  });
  await withNvim({ files: documents(10_000) }, async ({ dir }) => {
    const { hostCpu, memory } = await timeToc(dir, true);
    const measure = 'toc over 10,000 files';
    report({
      measure: `${measure}, the host's CPU to 1,000`,
      value: hostCpu / some,
      unit: '×',
      atMost: [12],
    });
    report({ measure: `${measure}, host memory`, value: memory, unit: 'MB', atMost: [200] });
    report({ measure: `${measure}, longest hold`, value: await hold(dir), unit: 'ms', atMost: [50] });
  });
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
    report({
      measure: '10,000 BibTeX entries, first completion',
      value: times[0]! / bare,
      unit: '× node -e 0',
      atMost: [10],
    });
    report({
      measure: '10,000 BibTeX entries, later ones',
      value: median(times.slice(1)) / bare,
      unit: '× node -e 0',
      atMost: [1],
    });
  });
  await withNvim({ files, args: ['a.md'] }, async (nvim) => {
    await nvim.command('UnobtrusiveFold enable', 'UnobtrusiveFold update');
    await nvim.lua(
      `require('unobtrusive_fold.host').request('cite', { base = 'key12', document = vim.fn.expand('%:p'), head = {}, options = {}, env = {} }, function() _G.cited = true end)`,
    );
    await longestHold(nvim, '', `${PING} and cited`);
    const measure = '10,000 BibTeX entries, longest delay of other work';
    report({ measure, value: await nvim.lua('return delay'), unit: 'ms', atMost: [50] });
  });
}

export const suite: Suite = async (report) => {
  for (const measure of [measureText, measureTextGrowth, measureOutline, measureToc, measureCite])
    await measure(report);
};
