import type { Nvim } from '../../test/support/nvim';
import { realC, realMarkdown } from '../inputs';
import { inTurns, medianWall, NO_TREESITTER, type Report, type Suite, timeLua, withNvim } from '../support';

export const title = 'The outline';

const VIMRC = [
  NO_TREESITTER,
  'syntax off',
  "lua _G.plugin = require('unobtrusive_fold') plugin.setup({ auto = true, start = 'open' })",
];
const CALLS = 100;

/** Real C, repeated to this length and on to the end of a function. */
function cOfLength(count: number): string[] {
  const once = realC();
  const lines = Array.from({ length: count + 500 }, (_, index) => once[index % once.length]!);
  return lines.slice(0, lines.indexOf('}', count) + 1);
}

const timeOverview = async (nvim: Nvim) => {
  const time = await timeLua(nvim, "plugin.overview() vim.cmd('redraw')");
  await nvim.lua('plugin.overview()');
  return time;
};

/** Both with a running host, up to the frame that shows the result. */
async function measureOverview(report: Report, count: number): Promise<void> {
  await withNvim({ ui: [100, 50], files: { 'a.c': cOfLength(count) }, vimrc: VIMRC }, async (nvim) => {
    const { open, overview } = await inTurns(11, {
      open: async () => {
        await nvim.command('%bwipeout');
        return timeLua(nvim, "vim.cmd('edit a.c') plugin.update() vim.cmd('redraw')");
      },
      overview: () => timeOverview(nvim),
    });
    const measure = `${count.toLocaleString('en')} lines of C`;
    report({ measure, unit: 'ms', ours: medianWall(overview), peer: medianWall(open) });
  });
}

/** From the middle of a long and of a short file, in one editor. */
async function measureGrowth(
  report: Report,
  name: string,
  extension: string,
  make: (count: number) => string[],
) {
  const [long, short] = [`long.${extension}`, `short.${extension}`];
  const files = { [long]: make(100_000), [short]: make(1000) };
  await withNvim({ files, vimrc: [...VIMRC, 'set hidden'] }, async (nvim) => {
    for (const [measure, call] of [
      ['`next-heading`', 'plugin.next_heading()'],
      ['`parent`', 'plugin.parent()'],
      ['`next`', 'plugin.next()'],
      ['`breadcrumb`', 'plugin.breadcrumb()'],
    ]) {
      const within = (file: string) => async () => {
        await nvim.command(`silent edit ${file}`, 'UnobtrusiveFold update');
        const step = `vim.fn.cursor(math.floor(vim.fn.line('$') / 2) + 3 * i, 1) ${call}`;
        return timeLua(nvim, `for i = 1, ${CALLS} do ${step} end`);
      };
      const times = await inTurns(11, { long: within(long), short: within(short) });
      const [ours, peer] = [medianWall(times.long) / CALLS, medianWall(times.short) / CALLS];
      report({ measure: `${measure} in ${name}`, unit: 'ms', ours, peer });
    }
  });
}

export const suite: Suite = async (table) => {
  const overviews = table('`overview`', 'Opening the file');
  for (const count of [2400, 24_000]) await measureOverview(overviews, count);
  const growth = table('One call in 100,000 lines', 'In 1,000');
  await measureGrowth(growth, 'Markdown', 'md', realMarkdown);
  await measureGrowth(growth, 'C', 'c', cOfLength);
};
