// The speed of typing changes no result.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { editorTest } from '../../support/nvim';
import { Random, seeds } from '../../support/random';
import { AUTO, repeated } from '../../support/scenario';

const READER = join(__dirname, '../../support/folds.lua');

const DOCUMENTS = {
  md: { block: (i) => [`${'#'.repeat(1 + (i % 3 === 2))} s${i}`, `a${i}`, `b${i}`], typed: '## new' },
  lua: {
    block: (i) => [`function f${i}()`, `  if a${i} then`, '    b()', '  end', 'end', ''],
    typed: 'do end',
  },
};

/** None of them can fail, which would end a macro early: there is always a fold, a register and room to move. */
function randomCommand(random, typed, byHand) {
  const line = 2 + random.int(30);
  // Neovim itself treats these otherwise when they are not typed.
  const onlyTyped = byHand ? ['u', 'u', 'u', '\x12', '/b\r', 'n', '%', '.', '.', 'Vjd', 'Vy'] : [];
  return random.pick([
    ...onlyTyped,
    ...['dd', 'dd', 'p', 'P', 'yy', 'j', 'j', '2j', 'J', '>>', 'dj', 'yyp', 'ddp'],
    ...['zv', 'zM', 'zR', 'zr', 'zm', 'zj', 'zx', ':silent! normal! zc\r', ':silent! normal! za\r'],
    ...[`${line}G`, `${line}G`, `o${typed}\x1b`, `O${typed}\x1b`, 'A x\x1b', `cc${typed}\x1b`],
    ...[':.,+1delete\r', ':copy .\r', ':s/$/ y/\r', ':silent! move +7\r', `:silent! ${line}foldopen\r`],
  ]);
}

const feed = (nvim, keys) => nvim.type(keys.replaceAll('<', '<lt>'));

const WAYS = {
  async slowly(nvim, commands) {
    for (const command of commands) {
      await feed(nvim, command);
      await nvim.idle();
    }
  },
  'in a burst': (nvim, commands) => feed(nvim, commands.join('')),
  async 'in a macro'(nvim, commands) {
    await nvim.call('setreg', 'q', commands.join(''), 'c');
    await nvim.type('@q');
  },
  async 'under :normal'(nvim, commands) {
    await nvim.request('nvim_set_var', 'keys', commands.join(''));
    await nvim.command("execute 'normal' g:keys");
  },
  async 'with a host that answers late'(nvim, commands) {
    await nvim.lua('late = true');
    await feed(nvim, commands.join(''));
    await nvim.lua('late = false');
  },
};

/** Has each message reach the host 15 ms after it was put. */
const DELAY = `
  local notify, line = vim.rpcnotify, {}
  function vim.rpcnotify(...)
    if not late and #line == 0 then return notify(...) end
    table.insert(line, { ... })
    local timer = vim.loop.new_timer()
    timer:start(15, 0, function() timer:close() notify(unpack(table.remove(line, 1))) end)
  end`;

for (const [extension, { block, typed }] of Object.entries(DOCUMENTS)) {
  for (const [size, filler, runs] of [
    ['short', 0, 8],
    ['long', 5000, 2],
  ]) {
    const vimrc = [
      AUTO,
      'set belloff=all report=9999 shortmess+=F | filetype plugin indent off | syntax off',
    ];
    const options = { vimrc, ui: [60, 20], timeout: 3e6 };
    editorTest(
      `random commands in a ${size} .${extension} file end alike however they are typed`,
      options,
      async (nvim) => {
        await nvim.lua(DELAY);
        // A file that takes the place of Neovim's first, empty buffer does not get 'foldlevelstart'.
        await nvim.command('edit first');
        const lines = [
          ...repeated(60, block),
          ...block(60).slice(0, 1),
          ...Array(filler).fill(''),
          ...block(60).slice(1),
        ];
        for (const seed of seeds(runs)) {
          const random = new Random(seed);
          const byHand = seed % 2 === 0;
          const commands = [
            'yy',
            '>>',
            '/a\r'.repeat(byHand),
            ...Array.from({ length: 12 }, () => randomCommand(random, typed, byHand)),
          ];
          await nvim.command(`set foldlevelstart=${random.pick([0, 0, 1, 99])}`);
          const results = [];
          for (const [way, type] of Object.entries(WAYS)) {
            if (byHand && /macro|normal/.test(way)) continue;
            await nvim.command('silent! bwipeout!', 'for r in range(10) | call setreg(r, "") | endfor');
            await nvim.command(`edit ${nvim.write(`f.${extension}`, lines)}`, 'UnobtrusiveFold update');
            await type(nvim, commands);
            await nvim.update();
            const result = {
              text: (await nvim.call('getline', 1, 500)).join('|'),
              cursor: await nvim.eval('getcurpos()[1:2]'),
              registers: await nvim.eval('map(split(\'"0123\', "\\\\zs"), "getreg(v:val)[:999]")'),
              folds: (await nvim.lua('return dofile(...).tree()', READER)).slice(0, 60).join(' '),
            };
            results.push(result);
            assert.deepEqual(result, results[0], `seed ${seed}, ${way}: ${JSON.stringify(commands)}`);
          }
        }
      },
    );
  }
}
