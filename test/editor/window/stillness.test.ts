import assert from 'node:assert/strict';
import { editorTest, eventually } from '../../support/nvim';

const DOCUMENT = ['# A', 'a', '## A1', 'a1', '## A2', 'a2', '# B', 'b', '## B1', 'b1', '# C', 'c'];
const FOLDS = '1-6 3-4 5-6 7-10 9-10 11-12';
const vimrc = ['autocmd FileType markdown UnobtrusiveFoldChar #', 'set hidden'];
const start = (more = {}) => ({
  files: { 'f.md': DOCUMENT, 'g.txt': ['x', 'y'] },
  args: ['f.md'],
  vimrc,
  ...more,
});
const onScreen = start({
  ui: [40, 24],
  vimrc: [...vimrc, "set foldtext='CLOSED\\ '.getline(v:foldstart) fillchars=fold:\\ "],
});

/** Types the keys one at a time, and returns the closed folds of every redraw on the way. */
async function closedInEveryFrame(nvim, keys) {
  await nvim.command('redraw');
  await nvim.eval('0');
  nvim.screen.frames.length = 0;
  for (const key of keys.match(/<[^>]+>|\d+G|dd|./g)) await nvim.type(key);
  await nvim.update();
  await nvim.command('redraw');
  await nvim.eval('0');
  const closedIn = (rows) =>
    rows.filter((row) => row.startsWith('CLOSED')).map((row) => row.split(' ').at(-1));
  return [...new Set(nvim.screen.frames.map((rows) => closedIn(rows).join(' ')))];
}

for (const [what, keys, folds] of [
  ['typing a new heading', '8Go## New<CR>text<Esc>', '1-6 3-4 5-6 7-12 9-10 11-12 13-14'],
  ['typing a heading above the open one', '7GO# New<CR>text<Esc>', '1-6 3-4 5-6 7-8 9-12 11-12 13-14'],
  ['opening and closing a code fence', '8Go```<CR># no<CR>```<Esc>', '1-6 3-4 5-6 7-13 12-13 14-15'],
  ['deleting a line and undoing it', '8Gddu', FOLDS],
]) {
  editorTest(`${what} opens and closes no fold at any redraw`, onScreen, async (nvim) => {
    await nvim.command('set foldopen=', 'normal! 7Gzo');
    assert.deepEqual(await closedInEveryFrame(nvim, keys), ['A B1 C']);
    assert.equal(await nvim.folds(), folds);
  });
}

editorTest(
  'demoting the section under the cursor opens and closes no fold at any redraw',
  onScreen,
  async (nvim) => {
    await nvim.command('normal! 1Gzo5Gzo');
    assert.deepEqual(await closedInEveryFrame(nvim, '1G'), ['A1 B C']);
    await nvim.command('normal! 7Gzo');
    assert.deepEqual(await closedInEveryFrame(nvim, 'I#<Esc>'), ['A1 B1 C']);
    assert.equal(await nvim.folds(), '1-10 3-4 5-6 7-8 9-10 11-12');
  },
);

editorTest('a section demoted into a closed one stays in view', start(), async (nvim) => {
  await nvim.type('7GzoI#<Esc>');
  await nvim.expect(nvim.closed, '3-4 5-6 9-10 11-12');
});

editorTest('folds that an unclosed fence swallowed come back as they were', start(), async (nvim) => {
  await nvim.type('7Gzo11Gzo2Gzvo```<Esc>');
  await nvim.expect(nvim.folds, '1-13');
  await nvim.type('o```<Esc>');
  await nvim.expect(nvim.closed, '5-6 7-8 11-12');
});

editorTest('state outlasts a formatter, saving and reloading', start(), async (nvim) => {
  await nvim.command('normal! 1Gzo3Gzo7Gzo9Gzo7Gzc1G');
  const formatted = [
    'Intro',
    '',
    ...DOCUMENT.flatMap((line) => (line === '# B' ? ['', 'B', '==='] : [line])),
  ];
  await nvim.request('nvim_buf_set_lines', 0, 0, -1, true, formatted);
  await nvim.expect(nvim.closed, '7-9 10-14 15-16');
  await nvim.command('write', 'edit!');
  await nvim.expect(nvim.closed, '7-9 10-14 15-16');
  await nvim.command('%delete', `call setline(1, ${JSON.stringify(DOCUMENT)})`);
  await nvim.expect(nvim.closed, '5-6 7-10 11-12');
  nvim.write('f.md', ['# New', 'n', ...DOCUMENT]);
  await nvim.command('set nomodified autoread', 'checktime');
  await nvim.expect(nvim.folds, '1-2 3-8 5-6 7-8 9-12 11-12 13-14');
  await nvim.command('normal! 9Gzo');
  assert.match(await nvim.closed(), /^(1-2 )?7-8 13-14$/);
});

editorTest(
  'zm, zr, zM, zR and zx work by foldlevel',
  start({ vimrc: [...vimrc, 'set foldlevelstart=1'] }),
  async (nvim) => {
    const after = async (keys) => {
      await nvim.command(`normal! ${keys}`);
      return nvim.closed();
    };
    assert.equal(await after('zv'), '3-4 5-6 9-10');
    assert.equal(await after('zr'), '');
    assert.equal(await after('zm'), '3-4 5-6 9-10');
    assert.equal(await after('zM'), '1-6 7-10 11-12');
    assert.equal(await after('7Gzo4Gzx'), '5-6 7-10 11-12');
    assert.equal(await after('zR'), '');
    assert.equal(await nvim.eval('&foldlevel'), 2);
  },
);

for (const way of [vimrc[0], 'set foldmethod=expr foldexpr=unobtrusive_fold#expr()']) {
  const args = ['+normal! zMzo', '+let g:seen = [foldclosed(1), foldclosedend(3)]', 'f.md'];
  editorTest(
    `a fold command at start-up sees right folds: ${way}`,
    start({ args, vimrc: [way] }),
    async (nvim) => {
      assert.deepEqual(await nvim.eval('g:seen'), [-1, 4]);
    },
  );
}

editorTest('a fold command in a macro sees the edit before it', start(), async (nvim) => {
  await nvim.command('normal! zR', `let @q = "Go# D\\nd\\nd\\ezc:let g:seen = foldclosed('.')\\n"`);
  await nvim.type('@q');
  assert.equal(await nvim.eval('g:seen'), 13);
});

editorTest('two windows on one buffer each keep their own state', start(), async (nvim) => {
  await nvim.command('normal! 1Gzo', 'split', 'normal! 1Gzc7Gzoj');
  await nvim.request('nvim_buf_set_lines', 0, 0, -1, true, ['x', ...DOCUMENT.slice(0, 10), '## C', 'c']);
  await nvim.expect(nvim.closed, '2-7 10-11 12-13');
  await nvim.command('wincmd p');
  assert.equal(await nvim.closed(), '4-5 6-7 8-13');
});

editorTest('state outlasts a diff', start(), async (nvim) => {
  await nvim.command('normal! 7Gzo', 'diffsplit g.txt', 'wincmd p');
  assert.equal(await nvim.eval('&foldmethod'), 'diff');
  await nvim.command('call append(10, "x")', 'diffoff!');
  await nvim.expect(nvim.closed, '1-6 9-11 12-13');
});

editorTest('a hidden buffer costs nothing, and comes back as it was', start(), async (nvim) => {
  await nvim.command('normal! 7Gzo', 'edit g.txt');
  assert.deepEqual(await nvim.eval('[&foldmethod, &foldexpr]'), ['manual', '0']);
  await nvim.command('let g:updates = 0', 'autocmd User UnobtrusiveFoldUpdated let g:updates += 1');
  await nvim.command('call appendbufline(1, 8, ["x", "y"])', 'UnobtrusiveFold update');
  assert.equal(await nvim.eval('g:updates'), 0);
  await nvim.command('buffer 1');
  await nvim.expect(nvim.closed, '1-6 11-12 13-14');
  assert.equal(await nvim.eval('g:updates'), 1);
});

editorTest('a view restores state', start(), async (nvim) => {
  await nvim.command('normal! 1Gzo3Gzo', 'mkview! view.vim', 'normal! zM', 'source view.vim');
  assert.equal(await nvim.closed(), '5-6 7-10 11-12');
  await nvim.command('bwipeout', 'edit f.md', 'source view.vim');
  await nvim.update();
  assert.equal(await nvim.closed(), '5-6 7-10 11-12');
});

editorTest('a session restores the command and the state in another editor', async (nvim, context) => {
  nvim.write(
    'f.txt',
    DOCUMENT.map((line) => line.replaceAll('#', '=')),
  );
  await nvim.command('edit f.txt', 'UnobtrusiveFoldChar =', 'normal! 1Gzo3Gzo', 'mksession');
  const next = await nvim.constructor.start({ dir: nvim.dir, args: ['-S'] });
  context.after(() => next.stop());
  await next.update();
  assert.equal(await next.closed(), '5-6 7-10 11-12');
  await next.command('UnobtrusiveFold disable');
  assert.equal(await next.eval('&foldmethod'), 'manual');
});

editorTest(
  "a buffer opened from a floating window's Insert mode folds",
  start({ args: [] }),
  async (nvim) => {
    await nvim.lua(`
    local origin = vim.api.nvim_get_current_win()
    vim.api.nvim_open_win(vim.api.nvim_create_buf(false, true), true, { relative = 'editor', row = 1, col = 1, width = 9, height = 1 })
    vim.keymap.set('i', '<CR>', function()
      vim.api.nvim_win_close(0, true)
      vim.api.nvim_set_current_win(origin)
      vim.cmd('edit f.md')
    end, { buffer = true })`);
    await nvim.type('if<CR>');
    await eventually(async () => assert.equal(await nvim.call('foldlevel', 4), 2));
    await nvim.type('<Esc>');
    assert.equal(await nvim.folds(), FOLDS);
  },
);

editorTest('a burst of edits makes one update', start(), async (nvim) => {
  await nvim.update();
  await nvim.command('let g:updates = 0', 'autocmd User UnobtrusiveFoldUpdated let g:updates += 1');
  await nvim.command('global/^[a-c]/copy .');
  await nvim.expect(nvim.folds, '1-9 4-6 7-9 10-15 13-15 16-18');
  await nvim.update();
  assert.equal(await nvim.eval('g:updates'), 1);
});

editorTest('a preview of :substitute leaves the folds right', onScreen, async (nvim) => {
  await nvim.command('set inccommand=nosplit', 'normal! 7Gzo');
  for (const key of [':%s/^b$/', 'x\\r', 'y', '<Esc>']) await nvim.type(key);
  await nvim.expect(nvim.folds, FOLDS);
  await nvim.expect(nvim.closed, '1-6 9-10 11-12');
});

const lazy = (triggers) =>
  start({ vimrc: [...vimrc, `let g:unobtrusive_fold = {'update': 'lazy', 'triggers': ${triggers}}`] });

editorTest('lazy folds wait for saving, a fold command or a fold motion', lazy('{}'), async (nvim) => {
  await nvim.update();
  for (const [line, trigger] of [
    [1, 'write'],
    [7, 'normal! zv'],
    [11, 'normal! ggzj'],
  ]) {
    const before = await nvim.folds();
    await nvim.command(`call setline(${line}, 'text')`);
    await nvim.lua("require('unobtrusive_fold.host').call('ping', {})");
    assert.equal(await nvim.folds(), before);
    await nvim.command(trigger);
    await eventually(async () => assert.notEqual(await nvim.folds(), before));
  }
});

editorTest(
  'each trigger of lazy folds can be switched off',
  lazy("{'write': 0, 'commands': 0, 'motions': 0}"),
  async (nvim) => {
    await nvim.update();
    await nvim.command("call setline(11, 'text')", 'write', 'normal! zRggzj');
    await nvim.lua("require('unobtrusive_fold.host').call('ping', {})");
    assert.equal(await nvim.folds(), FOLDS);
    assert.equal(await nvim.currentFolds(), '1-6 3-4 5-6 7-12 9-12');
  },
);
