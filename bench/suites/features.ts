import {
  bareNodeMs,
  longestHold,
  median,
  NO_TREESITTER,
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
  const setups = ['set foldtext=foldtext()', ours(''), ours("preset = 'pretty', highlight = true")];
  const scroll =
    "for i = 1, 100 do vim.cmd('normal! ' .. (i % 2 == 0 and '\\5' or '\\25')) vim.cmd('redraw!') end";
  const files = { 'a.md': realMarkdown(20_000) };
  const rounds = await withNvim(
    { ui: [100, 52], files, args: ['a.md'], vimrc: [NO_TREESITTER] },
    async (nvim) => {
      await nvim.command(
        "for line in range(1, 19000, 100) | execute line . ',' . (line + 99) . 'fold' | endfor",
      );
      return repeat(15, () =>
        repeat(setups.length, async (index) => {
          await nvim.command(setups[index]!, "call map(range(1, 6000, 100), 'foldtextresult(v:val)')");
          return (await timeLua(nvim, scroll)).cpu;
        }),
      );
    },
  );
  const ratio = (index: number) => median(rounds.map((times) => times[index]! / times[0]!));
  const unit = '× foldtext()';
  report({ measure: 'Redrawing 50 closed folds, plain', value: ratio(1), unit, atMost: [1.5] });
  report({ measure: 'Redrawing 50 closed folds, pretty with colours', value: ratio(2), unit, atMost: [3] });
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

function withDocuments<T>(count: number, use: Parameters<typeof withNvim<T>>[1]): Promise<T> {
  const lines = realMarkdown(100_000);
  const files = Array.from({ length: count }, (_, at) => [
    `d${at % 50}/${at}.md`,
    lines.slice((at % 1000) * 100, (at % 1000) * 100 + 100),
  ]);
  return withNvim({ files: Object.fromEntries(files) }, use);
}

async function measureToc(report: Report): Promise<void> {
  const grep = await withDocuments(1000, (nvim) => timeLua(nvim, "vim.cmd('vimgrep /^#/j **/*.md | copen')"));
  const run = (count: number) =>
    withDocuments(count, async (nvim) => {
      await nvim.lua("require('unobtrusive_fold.host').call('ping', {})");
      const [start, cpu] = [performance.now(), await nvim.lua('return os.clock()')];
      const hold = await longestHold(nvim, 'UnobtrusiveFold toc **/*.md', "vim.bo.buftype == 'quickfix'");
      const wall = performance.now() - start;
      const editor = ((await nvim.lua('return os.clock()')) - cpu) * 1e3;
      return { wall, hold, host: wall - editor, memory: residentMb(await nvim.hostPid()) };
    });
  const [some, many] = [await run(1000), await run(10_000)];
  report({
    measure: 'toc over 1,000 files',
    value: grep.wall / some.wall,
    unit: '× faster than :vimgrep',
    atLeast: [1.5],
  });
  report({ measure: 'toc over 1,000 files, longest hold', value: some.hold, unit: 'ms', atMost: [50] });
  report({
    measure: "toc over 10,000 files, the host's share to 1,000",
    value: many.host / some.host,
    unit: '×',
    atMost: [12],
  });
  report({ measure: 'toc over 10,000 files, host memory', value: many.memory, unit: 'MB', atMost: [200] });
}

async function measureCite(report: Report): Promise<void> {
  const entry = (at: number) =>
    `@article{key${at},\n  title = {Notes on {Topic} ${at}},\n  author = {Group ${at}},\n  year = 2000\n}`;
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
}

export const suite: Suite = async (report) => {
  for (const measure of [measureText, measureOutline, measureToc, measureCite]) await measure(report);
};
