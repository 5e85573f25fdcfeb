import type { Nvim } from '../../test/support/nvim';
import { longestHold, median, memoryGrowth, PING, repeat, type Suite, timeLua, withNvim } from '../support';

/** Generated C of 20,000 lines. */
const C = Array.from({ length: 2000 }, (_, at) => [
  `/* Sums the first n items, variant ${at}. */`,
  `int sum${at}(const int *items, int n) {`,
  '  int total = 0;',
  '  for (int i = 0; i < n; i++) {',
  `    total += items[i] * ${at};`,
  '  }',
  '  return total;',
  '}',
  '',
  `struct s${at} { int a; };`,
]).flat();
const records = Array.from({ length: 45_000 }, (_, id) => ({
  id,
  name: `item ${id}`,
  tags: ['a', 'b'],
  size: id * 7,
}));
const files = {
  'big.c': C,
  'earlier.c': C.map((line) => line.replace('total', 'sum')),
  'small.c': C.slice(0, 100),
  'big.json': JSON.stringify(records, null, 2),
  'a.md': ['# a', 'b'],
};
const common = ['set redrawtime=600000 foldlevel=99 hidden', 'syntax off'];
const ours = { files, vimrc: [...common, "let g:unobtrusive_fold = {'auto': 1}"] };
const peer = {
  files,
  vimrc: [...common, 'autocmd FileType c setlocal fdm=expr fde=v:lua.vim.treesitter.foldexpr()'],
};

const until = (condition: string) => `assert(vim.wait(600000, function() return ${condition} end, 1))`;
const open = (name: string) =>
  `vim.cmd('edit ${name}') ${until("vim.fn.foldlevel(vim.fn.line('$') - 3) > 0")}`;

/** `seasoned` opens and wipes a like file first, so that the parser is compiled and has its memory. */
async function timeOpening(options: object, seasoned: boolean) {
  const times = await repeat(5, () =>
    withNvim(options, async (nvim) => {
      await nvim.lua(open('small.c'));
      if (seasoned) await nvim.lua(`${open('earlier.c')} vim.cmd('bwipeout')`);
      return timeLua(nvim, open('big.c'));
    }),
  );
  return { wall: median(times.map(({ wall }) => wall)), cpu: median(times.map(({ cpu }) => cpu)) };
}

async function timeEdit(nvim: Nvim): Promise<number> {
  const edit = `vim.fn.append(10003, { '  if (n) {', '  }' }) ${until('vim.fn.foldlevel(10004) == 2')}`;
  const times = await repeat(31, async () => {
    const { wall } = await timeLua(nvim, edit);
    await nvim.command('10004,10005delete', 'UnobtrusiveFold update');
    return wall;
  });
  return median(times);
}

function timeQuickfix(size: number): Promise<number> {
  return withNvim(ours, async (nvim) => {
    await nvim.command('edit a.md', 'UnobtrusiveFold update');
    await nvim.command(
      `call setqflist(map(range(${size}), {i -> {'filename': 'f' . i / 100, 'lnum': 1, 'text': 'x'}}))`,
    );
    return (await timeLua(nvim, "vim.cmd('copen | UnobtrusiveFold update')")).wall;
  });
}

export const suite: Suite = async (report) => {
  const opening = await timeOpening(ours, true);
  const hasPeer = await withNvim({}, (nvim) => nvim.lua('return vim.treesitter.foldexpr ~= nil'));
  const other = hasPeer ? await timeOpening(peer, true) : undefined;
  const against = (measure: string, ms: number, peerMs: number | undefined, must?: number) =>
    report(
      peerMs
        ? {
            measure,
            value: peerMs / ms,
            unit: `× less than the peer (${ms.toFixed(0)} to ${peerMs.toFixed(0)} ms)`,
            atLeast: must ? [must] : undefined,
          }
        : { measure, value: ms, unit: 'ms' },
    );
  against('20,000 lines of C, open, host warm', opening.wall, other?.wall, 1);
  const [first, peerFirst] = [
    await timeOpening(ours, false),
    hasPeer ? await timeOpening(peer, false) : undefined,
  ];
  against("20,000 lines of C, open, the host's first large file", first.wall, peerFirst?.wall);
  against('20,000 lines of C, editor CPU', opening.cpu, other?.cpu, 5);
  await withNvim(ours, async (nvim) => {
    await nvim.lua(open('big.c'));
    against("20,000 lines of C, an edit to the peer's open", await timeEdit(nvim), other?.wall, 10);
    const round = `for i = 1, 50 do vim.cmd('edit small.c | 3s/$/ / | UnobtrusiveFold update') vim.cmd('bwipeout!') end
      vim.cmd('edit small.c') for i = 1, 50 do vim.cmd('3s/$/ / | UnobtrusiveFold update') end vim.cmd('bwipeout!')`;
    const measure = 'Host memory over a second 1,000 edits and code buffers, to the first';
    report({ measure, ...(await memoryGrowth(nvim, round)) });
  });
  const json = await repeat(3, () =>
    withNvim({ files, vimrc: common }, async (nvim) => {
      await nvim.command('edit a.md', 'UnobtrusiveFold enable', 'UnobtrusiveFold update', 'edit big.json');
      await nvim.command('let g:done = 0', 'autocmd User UnobtrusiveFoldUpdated let g:done = 1');
      const hold = await longestHold(nvim, 'UnobtrusiveFold enable', `${PING} and vim.g.done == 1`);
      return {
        'hold of the editor': hold,
        'delay of other work': (await nvim.lua('return delay')) as number,
      };
    }),
  );
  for (const what of ['hold of the editor', 'delay of other work'] as const) {
    const value = median(json.map((run) => run[what]));
    report({ measure: `5 MB of JSON, longest ${what}`, value, unit: 'ms', atMost: [50] });
  }
  const growth = (await timeQuickfix(50_000)) / (await timeQuickfix(5000));
  report({ measure: 'Quickfix list of 50,000 entries, to 5,000', value: growth, unit: '×', atMost: [12] });
};
