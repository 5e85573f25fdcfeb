import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { HUGE_LEXERS } from '../../test/support/huge-lexers';
import { type Nvim, nvimBin } from '../../test/support/nvim';
import { realC, realMarkdown } from '../inputs';
import {
  bareNodeMs,
  median,
  medianWall,
  memoryGrowth,
  NO_TREESITTER,
  type Report,
  repeat,
  residentMb,
  type Suite,
  timeLua,
  withNvim,
} from '../support';

export const title = 'The host';

function withFiles<T>(files: object, use: (nvim: Nvim) => Promise<T>): Promise<T> {
  const vimrc = [NO_TREESITTER, 'syntax off', "let g:unobtrusive_fold = {'auto': 1}"];
  return withNvim({ files, vimrc }, use);
}

const fold = (nvim: Nvim, name: string) => nvim.command(`edit ${name}`, 'UnobtrusiveFold update');

async function measureCosts(report: Report): Promise<void> {
  const startup = await withNvim({}, ({ dir }) =>
    repeat(11, (run) => {
      const log = join(dir, `times-${run}`);
      spawnSync(nvimBin, ['--headless', '-i', 'NONE', '-u', '.home/vimrc', '--startuptime', log, '+quit'], {
        cwd: dir,
      });
      return Number(/(\S+) +\S+: sourcing .*plugin\/unobtrusive_fold/.exec(readFileSync(log, 'utf8'))![1]);
    }),
  );
  report({ measure: 'Start-up, installed and unused', unit: 'ms', ours: median(startup) });

  await withFiles({ 'a.md': realMarkdown(1000) }, async (nvim) => {
    await fold(nvim, 'a.md');
    const pid = await nvim.hostPid();
    process.kill(pid, 'SIGSTOP');
    const { wall } = await timeLua(nvim, "for _ = 1, 5 do vim.cmd('normal! zRddzM') end");
    process.kill(pid, 'SIGKILL');
    report({ measure: 'Five edits and fold keys with a hung host', unit: 'ms', ours: wall });
  });

  await withFiles({ 'big.md': realMarkdown(100_000) }, async (nvim) => {
    await fold(nvim, 'big.md');
    report({
      measure: 'Memory with 100,000 lines of Markdown',
      unit: 'MB',
      ours: residentMb(await nvim.hostPid()),
    });
  });

  await withFiles(HUGE_LEXERS, async (nvim) => {
    for (const name of Object.keys(HUGE_LEXERS)) await fold(nvim, name);
    // V8 optimises in the background.
    await delay(3000);
    report({
      measure: 'Memory with small files in eight languages',
      unit: 'MB',
      ours: residentMb(await nvim.hostPid()),
    });
  });
}

async function measureGrowth(report: Report): Promise<void> {
  await withFiles({ 'a.md': realMarkdown(1000), 'a.c': realC().slice(0, 48) }, async (nvim) => {
    const cycle = (name: string) =>
      `for _ = 1, 50 do vim.cmd('edit ${name} | 3s/$/ / | UnobtrusiveFold update') vim.cmd('bwipeout!') end`;
    const edits =
      "vim.cmd('edit a.c') for _ = 1, 50 do vim.cmd('3s/$/ / | UnobtrusiveFold update') end vim.cmd('bwipeout!')";
    report({
      measure: 'Memory over a second 1,000 Markdown buffers, to the first',
      ...(await memoryGrowth(nvim, cycle('a.md'))),
    });
    report({
      measure: 'Memory over a second 1,000 C buffers and edits, to the first',
      ...(await memoryGrowth(nvim, `${cycle('a.c')} ${edits}`)),
    });
  });
}

export const suite: Suite = async (table) => {
  await measureCosts(table('Costs'));
  const report = table('Start and growth', 'Compared');
  const cold = await repeat(11, () =>
    withNvim({ files: { 'a.md': ['# a', 'b'] }, args: ['a.md'], vimrc: [NO_TREESITTER] }, (nvim) =>
      timeLua(nvim, "vim.cmd('UnobtrusiveFoldChar # | UnobtrusiveFold update')"),
    ),
  );
  report({
    measure: 'A new host to its first folds, to `node -e 0`',
    unit: 'ms',
    ours: medianWall(cold),
    peer: await bareNodeMs(),
  });
  await measureGrowth(report);
};
