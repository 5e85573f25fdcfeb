import { readFileSync } from 'node:fs';
import type { Nvim } from '../../test/support/nvim';
import { realJson } from '../inputs';
import { inTurns, median, type Suite, timeWithHost, withNvim } from '../support';

export const title = 'Long JSON';

const COMMON = ['set foldlevel=99 hidden shiftwidth=2 noswapfile', 'syntax off'];
const OURS = ["let g:unobtrusive_fold = {'auto': 1, 'cache': v:false}"];
const PEER = ['autocmd FileType json setlocal foldmethod=indent'];
const SMALL = ['{', '  "a": [', '    1', '  ]', '}'];
const ARRAYS = 10;

const until = (condition: string) => `assert(vim.wait(60000, function() return ${condition} end, 5))`;
const open = (name: string) =>
  `vim.cmd('edit ${name}') ${until("vim.fn.foldlevel(vim.fn.line('$') - 2) > 0")}`;

/** The most resident memory that the host has had, on Linux. */
async function peakMb(nvim: Nvim): Promise<number> {
  const status = readFileSync(`/proc/${await nvim.hostPid()}/status`, 'utf8');
  return Number(/VmHWM:\s*(\d+)/.exec(status)![1]) / 1024;
}

/** Types arrays below a line in the middle that opens an object, each until Neovim has its fold. */
async function timeTyping(nvim: Nvim): Promise<number> {
  const line = await nvim.lua(`vim.fn.cursor(math.floor(vim.fn.line('$') / 2), 1)
    return vim.fn.search([[^ \\{2,8}{$]], 'w')`);
  const { total } = await timeWithHost(
    nvim,
    `vim.bo.indentexpr, vim.bo.autoindent = '', false
    local indent = (' '):rep(vim.fn.indent(${line}) + 2)
    -- By indentation, an object's first line is outside its fold.
    local level = vim.fn.foldlevel(${line}) + (vim.wo.foldmethod == 'indent' and 1 or 0)
    for count = 1, ${ARRAYS} do
      vim.fn.cursor(${line}, 1)
      local keys = ('o%s"new%d": [\\r%s  1,\\r%s  2\\r%s],\\27'):format(indent, count, indent, indent, indent)
      vim.api.nvim_feedkeys(keys, 'tx', false)
      ${until(`vim.fn.foldlevel(${line + 2}) > level`)}
      vim.wait(50)
    end`,
  );
  return total / ARRAYS;
}

function measure(vimrc: string[], json: Buffer | string, types = false) {
  const files = { 'big.json': json, 'small.json': SMALL };
  return withNvim({ files, vimrc: [...COMMON, ...vimrc] }, async (nvim) => {
    await nvim.lua(open('small.json'));
    const { total: opening } = await timeWithHost(nvim, open('big.json'));
    const typing = types ? await timeTyping(nvim) : 0;
    return { opening, typing, memory: vimrc === OURS ? await peakMb(nvim) : 0 };
  });
}

/** 9.6 MB with 405,000 folds. */
function smallObjects(): string {
  const objects = Array.from({ length: 135_000 }, (_, id) => ({
    id,
    at: { x: id % 10 },
    to: [100_000 + id],
  }));
  return JSON.stringify(objects, null, 1);
}

export const suite: Suite = async (table) => {
  const json = realJson();
  if (!json) return;
  const size = Math.round(json.length / 1e6);
  const runs = await inTurns(3, {
    ours: () => measure(OURS, json, true),
    peer: () => measure(PEER, json, true),
  });
  const of = (side: 'ours' | 'peer', key: 'opening' | 'typing' | 'memory') =>
    median(runs[side].map((run) => run[key]));

  const times = table(`${size} MB of JSON, CPU time with the host`, 'Indent');
  times({ measure: 'Open', unit: 'ms', ours: of('ours', 'opening'), peer: of('peer', 'opening') });
  times({ measure: 'A typed array', unit: 'ms', ours: of('ours', 'typing'), peer: of('peer', 'typing') });

  const memory = table("The host's peak memory");
  memory({ measure: `${size} MB of JSON, opened and edited`, unit: 'MB', ours: of('ours', 'memory') });
  const { memory: ofObjects } = await measure(OURS, smallObjects());
  memory({ measure: '9.6 MB of small objects, 405,000 folds', unit: 'MB', ours: ofObjects });

  const long = await measure(OURS, `[\n${Array(10).fill(json.toString().trimEnd()).join(',\n')}\n]`);
  const growth = table('Ten times that JSON', 'Once');
  growth({ measure: 'Open, CPU time', unit: 'ms', ours: long.opening, peer: of('ours', 'opening') });
  growth({ measure: "The host's peak memory", unit: 'MB', ours: long.memory, peer: of('ours', 'memory') });
};
