// The same random keys go to a Neovim with the plugin and to a twin without it. Apart from folds, they end alike.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { eventually, Nvim } from '../../support/nvim';
import { Random, seeds } from '../../support/random';
import {
  MAPPINGS,
  randomEdit,
  randomEnding,
  randomErrand,
  randomFolding,
  randomMove,
} from '../../support/random-keys';
import { repeated } from '../../support/scenario';

const READER = join(__dirname, '../../support/folds.lua');
const BURSTS = 10;

const DOCUMENTS = [
  {
    name: 'f.md',
    typed: '## new',
    block: (i) => [`${'#'.repeat(1 + (i % 3))} s${i}`, `a${i} z`, `b${i}`, ''],
  },
  {
    name: 'f.c',
    typed: 'int g() {',
    block: (i) => [`int f${i}() {`, `  if (a${i}) {`, `    b${i}(z);`, '  }', '}', ''],
  },
];

/** All that a user could notice. Buffers go by name, and only the start of a long text is compared. */
const TRACES = `
  local fn = vim.fn
  local function place(buf, line, column) return ('%s:%d:%d'):format(fn.bufname(buf), line, column) end
  local function places(list, at)
    return vim.list_extend({ at }, vim.tbl_map(function(it) return place(it.bufnr or '%', it.lnum, it.col) end, list))
  end
  local traces = {
    text = table.concat(fn.getline(1, 400), '|'), lines = fn.line('$'), undo = fn.changenr(), mode = fn.mode(1),
    cursor = fn.getpos('.'), wanted = fn.foldclosed('.') == -1 and fn.getcurpos()[5], selection = fn.getpos('v'), window = { fn.tabpagenr(), fn.winnr(), fn.bufname() },
    jumps = places(unpack(fn.getjumplist())), changes = places(unpack(fn.getchangelist('%'))),
    counts = vim.g.seen, error = vim.v.errmsg, recording = fn.reg_recording(),
    histories = { fn.histget(':'), fn.histget('/'), fn.histnr('/') },
    cursors = {}, tops = {},
  }
  for name in ('"0129azq-./:'):gmatch('.') do traces['@' .. name] = fn.getreg(name):sub(1, 999) end
  for _, mark in ipairs(vim.list_extend(fn.getmarklist(), fn.getmarklist('%'))) do
    traces[mark.mark] = place(unpack(mark.pos))
  end
  for index, win in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    traces.cursors[index], traces.tops[index] = fn.line('.', win), fn.line('w0', win)
  end
  return traces`;

/** Gives the twin manual folds, by commands that leave no trace themselves. */
const COPY_FOLDS = `
  local folds, level, view = ...
  vim.cmd('setlocal foldmethod=expr foldexpr=0 | call foldclosed(1) | setlocal foldmethod=manual')
  local enabled = vim.wo.foldenable
  vim.cmd('setlocal nofoldenable foldlevel=' .. level)
  for _, fold in ipairs(folds) do vim.cmd(('%d,%dfold'):format(fold[1], fold[2])) end
  vim.cmd('setlocal foldenable foldminlines=0')
  if #folds > 0 then vim.cmd('%foldopen!') end
  for index = #folds, 1, -1 do
    local first, last, closed = unpack(folds[index])
    while closed and vim.fn.foldclosedend(first) < last do vim.cmd(first .. 'foldclose') end
  end
  vim.wo.foldminlines, vim.wo.foldenable = 1, enabled
  vim.fn.winrestview(view)`;

async function startTwins(random, config) {
  const { name, typed, block } = random.pick(DOCUMENTS);
  const filler = random.int(5) === 0 ? Array(5000).fill('') : [];
  const lines = [...repeated(30, block), ...filler];
  const common = [
    `set belloff=all report=9999 shortmess+=FWAs cmdheight=4 scrolloff=${random.pick([0, 0, 3])}`,
    `set ${random.pick(['', 'no'])}startofline ${random.pick(['', 'no'])}showcmd`,
    'filetype plugin indent off | syntax off',
    ...MAPPINGS,
  ];
  const files = { [name]: lines, 'other.md': repeated(9, DOCUMENTS[0].block) };
  const start = (vimrc) => Nvim.start({ files, args: [name], ui: [60, 24], vimrc: [...common, ...vimrc] });
  // Neovim scrolls a little otherwise under any method but the manual one, even with no fold.
  const plain = ['let g:loaded_unobtrusive_fold = 1', 'set foldmethod=expr foldexpr=0'];
  const [ours, twin] = await Promise.all([start(config), start(plain)]);
  return { ours, twin, typed, name, lines };
}

/** A prompt, or a command that lacks its last key, would keep the editor from answering. */
async function type(nvim, keys) {
  await nvim.request('nvim_input', keys);
  let answered = false;
  nvim.eval('0').then(() => {
    answered = true;
  });
  await eventually(async () => {
    const { mode, blocking } = await nvim.request('nvim_get_mode');
    if (blocking && !answered) await nvim.request('nvim_input', '<Esc>');
    assert.ok(answered, `no answer in mode ${mode}`);
  });
  await nvim.idle();
}

function property(title, runs, configs, run) {
  test(title, { timeout: 3e7 }, async () => {
    for (const seed of seeds(runs)) {
      const random = new Random(seed);
      const twins = await startTwins(random, random.pick(configs));
      const { ours, twin } = twins;
      const sent = [];
      const send = (keys) => {
        sent.push(keys);
        return Promise.all([type(ours, keys), type(twin, keys)]);
      };
      const compare = async (exempt = []) => {
        const traces = await Promise.all([ours.lua(TRACES), twin.lua(TRACES)]);
        for (const name of exempt) for (const side of traces) delete side[name];
        const alike = Object.keys(traces[0]).filter((name) =>
          isDeepStrictEqual(traces[0][name], traces[1][name]),
        );
        for (const name of alike) for (const side of traces) delete side[name];
        assert.ok(
          traces.every((side) => Object.keys(side).length === 0),
          `ours, twin: ${JSON.stringify(traces)}`,
        );
      };
      try {
        await run(random, { ...twins, send, compare });
        assert.deepEqual(await ours.notices(), []);
      } catch (error) {
        throw new Error(`seed ${seed}: ${JSON.stringify(sent)}\n${error.message}`, { cause: error });
      } finally {
        await Promise.all([ours.stop(), twin.stop()]);
      }
    }
  });
}

const setup = (options) => `lua require('unobtrusive_fold').setup({ auto = true, ${options} })`;

property(
  'with all folds open, keys end as they do without the plugin',
  8,
  [[setup("start = 'open', text = { preset = 'quiet' }")], [setup(''), 'set foldlevelstart=99']],
  async (random, { ours, twin, typed, name, lines, send, compare }) => {
    const command = () => random.pick([randomMove, randomMove, randomEdit, randomErrand])(random, typed);
    for (let index = 0; index < BURSTS; index++) {
      if (random.int(8) === 0) {
        const changed = ['new', ...lines.slice(random.int(9))];
        for (const nvim of [ours, twin]) nvim.rewrite(name, changed);
        await send(`<Esc><Esc>:buffer! 1<CR>:edit!<CR>${command()}`);
        await compare();
      }
      await send(`<Esc><Esc>${[command(), ...random.list(5, command)].join('')}${randomEnding(random)}`);
      await compare();
    }
  },
);

property(
  "with some folds closed, keys end as they do with Neovim's own",
  6,
  [[setup('')], [setup("text = { preset = 'quiet' }"), 'set foldlevelstart=1']],
  async (random, { ours, twin, typed, send, compare }) => {
    const command = () => random.pick([randomMove, randomMove, randomFolding])(random);
    await ours.update();
    for (let index = 0; index < BURSTS; index++) {
      // Folds are provisional in Insert mode, where the last keys may have ended.
      if ((await twin.eval('mode()')) === 'i') await send('<Esc>');
      const [folds] = await Promise.all(
        [ours, twin].map((nvim) => nvim.lua('return dofile(...).tree()', READER)),
      );
      await twin.lua(COPY_FOLDS, folds, await ours.eval('&foldlevel'), await ours.call('winsaveview'));
      // Where an edit shortens an expr fold, Neovim keeps its later children out of sight, and these keys find them.
      const keys = [command(), ...random.list(6, command)].join('');
      const tick = await twin.eval('b:changedtick');
      await send(index === 0 ? keys : keys.replace(/(z|,w)[rRjk]/g, 'zo'));
      // The twin's folds do not follow the text. So keys that happen to spell an edit end the run.
      if (tick !== (await twin.eval('b:changedtick'))) return;
      await compare();
      const folding = async (nvim) =>
        `${await nvim.eval('[&foldenable, &foldlevel]')} ${await nvim.closed()}`;
      assert.equal(await folding(ours), await folding(twin));
      // In a selection, the rest of an edit's keys would move over the twin's outdated folds.
      if ((await twin.eval('mode()')) !== 'n') await send('<Esc>');
      await send(randomEdit(random, typed));
      await compare((await ours.closed()) === (await twin.closed()) ? [] : ['tops', 'wanted']);
    }
  },
);
