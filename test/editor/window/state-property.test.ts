// Whatever moves blocks of text that look alike, each keeps its open and closed folds, in both of two windows.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { editorTest } from '../../support/nvim';
import { Random, seeds } from '../../support/random';
import { AUTO } from '../../support/scenario';

const READER = join(__dirname, '../../support/folds.lua');

/** Blocks of equal length with a fold inside a fold. Only the line after a fold's first tells which it is. */
const BLOCKS = {
  md: (id, title) => [`# ${title}`, `outer${id}`, '## Notes', `inner${id}`, 'text', ''],
  js: (id, title) => [
    `it('${title}', () => {`,
    `  outer${id}();`,
    '  if (x) {',
    `    inner${id}();`,
    '  }',
    '});',
  ],
};
const SIZE = 6;

/** For each window: whether each fold is closed, hidden or not; the folds around the cursor; and the top line. */
function snapshot(nvim) {
  return nvim.lua(
    `local reader, windows = dofile(...), {}
     for index, win in ipairs(vim.api.nvim_list_wins()) do
       local origin = vim.fn.win_getid()
       vim.cmd('noautocmd call win_gotoid(' .. win .. ')')
       windows[index] = { closed = {}, around = {}, top = vim.fn.getline(vim.fn.line('w0'), vim.fn.line('w0') + 1) }
       for _, fold in ipairs(reader.tree()) do
         local name = vim.fn.getline(fold[1] + 1):match('%a+%d+')
         windows[index].closed[name or '?'] = fold[3]
         if fold[1] <= vim.fn.line('.') and vim.fn.line('.') <= fold[2] then table.insert(windows[index].around, name) end
       end
       vim.cmd('noautocmd call win_gotoid(' .. origin .. ')')
     end
     return windows`,
    READER,
  );
}

/** A name, steps to take, and whether the windows' top lines must stay. */
function randomEdit(random, lines, newBlock) {
  const blocks = Array.from({ length: 8 }, (_, index) => lines.slice(index * SIZE, (index + 1) * SIZE));
  const rest = lines.slice(8 * SIZE);
  const [from, to] = [random.int(8) * SIZE, random.int(8) * SIZE];
  const range = `${from + 1},${from + SIZE}`;
  const shuffled = blocks.map((block) => [random.int(99), block]).sort((a, b) => a[0] - b[0]);
  const [what, text] = random.pick([
    ['the same text', lines],
    ['a block more', [...lines.slice(0, to), ...newBlock(), ...lines.slice(to)]],
    ['a sort', [...shuffled.flatMap(([, block]) => block), ...rest]],
  ]);
  const same = what === 'the same text';
  const reload = (command) => [`${command} with ${what}`, [{ write: text }, `:${command}<CR>`], same];
  const restoring = (command) => `:let v = winsaveview() | silent ${command} | call winrestview(v)<CR>`;
  return random.pick([
    ['cut and put', [`:${range}delete<CR>`, `:${to}put<CR>`]],
    ['cut and put at once', [`:${range}delete | ${to}put<CR>`]],
    ['cut and undo', [`:${range}delete<CR>`, 'u']],
    ['move', [`:${range}move ${to}<CR>`]],
    ['move and undo', [`:silent! ${range}move ${from > 0 ? 0 : 2 * SIZE}<CR>`, 'u']],
    reload('edit!'),
    [`autoread with ${what}`, [':write!<CR>', { write: text }, ':checktime<CR>'], same],
    [`a filter with ${what}`, [{ other: text }, restoring("exe '%!cat other'")], same],
    [
      `the API with ${what}`,
      [{ other: text }, restoring('call nvim_buf_set_lines(0, 0, -1, 1, readfile("other"))')],
      same,
    ],
  ]);
}

for (const [extension, block] of Object.entries(BLOCKS)) {
  for (const [size, count, runs] of [
    ['short', 12, 6],
    ['long', 900, 1],
  ]) {
    const vimrc = [
      AUTO,
      'set shelltemp foldopen= report=9999 shortmess+=FW | filetype plugin indent off | syntax off',
    ];
    const options = { vimrc, ui: [120, 16], timeout: 3e6 };
    editorTest(`state follows the blocks of a ${size} .${extension} file`, options, async (nvim) => {
      for (const seed of seeds(runs)) {
        const random = new Random(seed);
        let ids = 0;
        const newBlock = () => block(++ids, random.pick(['a', 'b']));
        const name = `${seed}.${extension}`;
        nvim.write(name, Array.from({ length: count }, newBlock).flat());
        await nvim.command(
          'silent! %bwipeout!',
          `set foldlevelstart=${random.pick([0, 1, 99])}`,
          `edit ${name}`,
        );
        await nvim.command('UnobtrusiveFold update', 'vsplit');
        const log = [`seed ${seed}`];
        for (let round = 0; round < 6; round++) {
          const key = () => `${1 + random.int(48)}G${random.pick(['zo', 'zv', 'zc', 'zc', 'zO', 'zC'])}`;
          const keys = [...random.list(4, key), '<C-w>w', ...random.list(4, key)];
          for (const one of keys) await nvim.type(one);
          await nvim.idle();
          const before = await snapshot(nvim);
          const [title, steps, still] = randomEdit(random, await nvim.lines(), newBlock);
          log.push(`${keys} ${title} ${steps.filter((step) => typeof step === 'string')}`);
          const revealed = [[], []];
          for (const step of steps) {
            if (step.write) nvim.rewrite(name, step.write);
            else if (step.other) nvim.write('other', step.other);
            else await nvim.type(step);
            await nvim.idle();
            for (const [index, { around }] of (await snapshot(nvim)).entries())
              revealed[index].push(...around);
          }
          const current = (await nvim.call('winnr')) - 1;
          for (const [index, now] of (await snapshot(nvim)).entries()) {
            const message = `window ${index + 1}, from ${current + 1}: ${log.join('\n')}`;
            for (const [fold, closed] of Object.entries(before[index].closed)) {
              // An edit never hides the cursor's line.
              const shown = !still && !now.closed[fold] && revealed[index].includes(fold);
              if (!shown) assert.equal(now.closed[fold], closed, `${fold} in ${message}`);
            }
            if (still && index === current) assert.deepEqual(now.top, before[index].top, message);
          }
        }
      }
    });
  }
}
