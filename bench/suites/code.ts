import type { Nvim } from '../../test/support/nvim';
import { realC, realJson } from '../inputs';
import {
  hasTreeSitterFolds,
  inTurns,
  longestHold,
  median,
  medianWall,
  PING,
  type Report,
  repeat,
  reportOpening,
  type Suite,
  timeLua,
  timeWithHost,
  withNvim,
} from '../support';

export const title = 'Long code';

const COMMON = ['set redrawtime=600000 foldlevel=99 hidden', 'syntax off'];
const OURS = ["let g:unobtrusive_fold = {'auto': 1}"];
const PEER = ['autocmd FileType c setlocal fdm=expr fde=v:lua.vim.treesitter.foldexpr()'];

const until = (condition: string) => `assert(vim.wait(600000, function() return ${condition} end, 1))`;
const open = (name: string) =>
  `vim.cmd('edit ${name}') ${until("vim.fn.foldlevel(vim.fn.line('$') - 1) > 0")}`;
const LAST = ['int last(void) {', '  return 0;', '}'];

function withC<T>(vimrc: string[], lines: string[], use: (nvim: Nvim) => Promise<T>): Promise<T> {
  const files = {
    'big.c': [...lines, ...LAST],
    'earlier.c': [...lines.map((line) => line.replaceAll('self', 'that')), ...LAST],
    'small.c': LAST,
  };
  return withNvim({ files, vimrc: [...COMMON, ...vimrc] }, use);
}

/** `seasoned` opens and wipes a like file first, so that the parser is compiled and has its memory. */
function timeOpening(vimrc: string[], lines: string[], seasoned: boolean) {
  return withC(vimrc, lines, async (nvim) => {
    await nvim.lua(open('small.c'));
    if (seasoned) await nvim.lua(`${open('earlier.c')} vim.cmd('bwipeout')`);
    return timeWithHost(nvim, open('big.c'));
  });
}

/** Adds a block at the top of a function in the middle, until Neovim has its fold. */
function timeEdit(vimrc: string[], lines: string[]): Promise<number> {
  const head = lines.findIndex((line, at) => at > lines.length / 2 && /^static .*\) \{$/.test(line)) + 1;
  // Tree-sitter's folds follow a parse, which only highlighting would start.
  const parse = vimrc === PEER ? 'vim.treesitter.get_parser(0):parse()' : '';
  const level = `vim.fn.foldlevel(${head + 1})`;
  return withC(vimrc, lines, async (nvim) => {
    await nvim.lua(open('big.c'));
    const times = await repeat(21, async () => {
      const outer = await nvim.lua(`return vim.fn.foldlevel(${head})`);
      const block = "{ '  if (self) {', '    self++;', '  }' }";
      const time = await timeLua(
        nvim,
        `vim.fn.append(${head}, ${block}) ${parse} ${until(`${level} > ${outer}`)}`,
      );
      await nvim.lua(`vim.cmd('${head + 1},${head + 3}delete') ${parse} vim.wait(100)`);
      return time;
    });
    return medianWall(times);
  });
}

async function measureC(report: Report, lines: string[]): Promise<void> {
  const hasPeer = await hasTreeSitterFolds();
  const peer = <T>(measure: () => Promise<T>) => (hasPeer ? measure() : undefined);
  const runs = await inTurns(5, {
    ours: () => timeOpening(OURS, lines, true),
    peer: () => peer(() => timeOpening(PEER, lines, true)),
    first: () => timeOpening(OURS, lines, false),
    peerFirst: () => peer(() => timeOpening(PEER, lines, false)),
  });
  reportOpening(report, runs.ours, hasPeer ? runs.peer : undefined);
  report({
    measure: 'Open as the first long file',
    unit: 'ms',
    ours: medianWall(runs.first),
    peer: hasPeer ? medianWall(runs.peerFirst) : undefined,
  });
  report({
    measure: 'A new block',
    unit: 'ms',
    ours: await timeEdit(OURS, lines),
    peer: await peer(() => timeEdit(PEER, lines)),
  });
}

async function measureJson(report: Report, json: Buffer): Promise<void> {
  const runs = await repeat(3, () =>
    withNvim({ files: { 'big.json': json, 'a.md': ['# a', 'b'] }, vimrc: COMMON }, async (nvim) => {
      await nvim.command('edit a.md', 'UnobtrusiveFold enable', 'UnobtrusiveFold update', 'edit big.json');
      await nvim.command('let g:done = 0', 'autocmd User UnobtrusiveFoldUpdated let g:done = 1');
      const hold = await longestHold(nvim, 'UnobtrusiveFold enable', `${PING} and vim.g.done == 1`);
      return {
        'Longest hold of the editor': hold,
        'Longest delay of other work': await nvim.lua('return delay'),
      };
    }),
  );
  for (const measure of Object.keys(runs[0]))
    report({ measure, unit: 'ms', ours: median(runs.map((run) => run[measure])) });
}

export const suite: Suite = async (table) => {
  const [c, json] = [realC(), realJson()];
  await measureC(table(`${c.length.toLocaleString('en')} lines of C`, 'Tree-sitter'), c);
  if (json) await measureJson(table(`${Math.round(json.length / 1e6)} MB of JSON`), json);
};
