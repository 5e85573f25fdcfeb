// How files open, views of them, and folds made by hand.
import assert from 'node:assert/strict';
import { editorTest } from '../support/nvim';
import { AUTO, AUTO_OPEN, functions, scenario, sections } from '../support/scenario';

const setup = (options) => `lua require('unobtrusive_fold').setup({ auto = true, ${options} })`;
const python = [
  'import a',
  'import b',
  '',
  'class A:',
  '    def f(self):',
  '        if x:',
  '            y()',
  '',
  'def g():',
  '    z()',
];
const document = ['# A', 'a', '## B', 'b', '## C', 'c', '# D', 'd'];
const c = { 'a.c': functions(3) };

for (const [name, lines, closed] of [
  ['a.py', python, '1-2 5-7 9-10'],
  ['a.md', document, '3-4 5-6 7-8'],
]) {
  const files = { [name]: lines };
  scenario(`definitions in ${name}`, { files, steps: [':UnobtrusiveFold definitions<CR>'], closed });
  scenario(`${name} starts at its definitions`, { files, vimrc: [setup("start = 'definitions'")], closed });
}

scenario('definitions leaves the blocks inside a function open', {
  files: { 'a.py': python },
  steps: [':UnobtrusiveFold definitions<CR>', '5Gzo'],
  closed: '1-2 9-10',
});

for (const vimrc of [
  [setup("start = 'open'")],
  [setup("start = 'open'"), 'set foldlevelstart=0'],
  ["let g:unobtrusive_fold = {'start': 'open'}", 'set fdm=expr fde=unobtrusive_fold#expr()'],
]) {
  scenario(`a file starts open, and comes back as it was left: ${vimrc.at(-1)}`, {
    files: { 'a.md': sections(3), 'b.md': sections(1) },
    vimrc,
    steps: ['4Gzc', ':edit b.md<CR>', '<C-^>'],
    folds: '1-3 4-6 7-9',
    closed: '4-6',
  });
}

scenario("close_kinds applies on top of start, and disable gives 'foldlevel' back", {
  files: { 'a.py': python },
  vimrc: [setup("start = 'open', close_kinds = { 'imports' }"), 'set foldlevel=1'],
  steps: [':let g:closed = [foldclosed(1), foldclosed(5)]<CR>', ':UnobtrusiveFold disable<CR>'],
  values: { '[closed, &foldlevel]': [[1, -1], 1] },
});

scenario('zm folds more at once in a file that started open', {
  files: { 'a.md': document },
  vimrc: [setup("start = 'open'")],
  steps: ['zm'],
  closed: '3-4 5-6',
});

const comments = { 'a.ts': ['let a;', '/*', ' * b', ' */', '/*', ' * c', ' */'], 'b.txt': ['x'] };
for (const [args, ...steps] of [[['+3', 'a.ts']], [['b.txt'], ':edit +3 a.ts<CR>']]) {
  scenario(`close_kinds spares a line that was asked for: ${args} ${steps}`, {
    files: comments,
    vimrc: [setup("close_kinds = { 'comment' }"), 'set foldlevelstart=99'],
    args,
    steps,
    closed: '5-7',
  });
}

scenario('a spared fold can be closed', {
  files: comments,
  vimrc: [setup("close_kinds = { 'comment' }"), 'set foldlevelstart=99'],
  args: ['+3', 'a.ts'],
  steps: ['zc', ':UnobtrusiveFold update<CR>', '<Esc>'],
  closed: '2-4 5-7',
});

const hunk = '{ added = { start = 7, count = 1 }, removed = { count = 1 } }';
for (const [subject, step] of [
  [
    'diagnostics',
    "lua vim.diagnostic.set(vim.api.nvim_create_namespace('t'), 0, { { lnum = 6, col = 0, message = 'm' } })",
  ],
  ['changes', `lua package.loaded.gitsigns = { get_hunks = function() return { ${hunk} } end }`],
  ['matches', 'let @/ = "b1"'],
]) {
  scenario(`focus on ${subject}`, {
    files: c,
    vimrc: AUTO_OPEN,
    steps: [`:${step}<CR>`, `:UnobtrusiveFold focus ${subject}<CR>`],
    closed: '1-4 11-14',
    values: { '&foldlevel': 99 },
  });
}

scenario('focus on nothing, or on nonsense, changes nothing', {
  files: c,
  vimrc: AUTO_OPEN,
  steps: [':UnobtrusiveFold focus nope<CR>', ':UnobtrusiveFold focus diagnostics<CR>'],
  closed: '',
  shows: ['No diagnostics here'],
  values: { 'luaeval("notices[1]") =~ \'not "nope"\'': 1 },
});

for (const [action, level, closed] of [
  ['close', 99, '1-6 7-8'],
  ['expand', 0, ''],
]) {
  scenario(`${action} without a kind takes all folds, and keeps 'foldlevel'`, {
    files: { 'a.md': document },
    vimrc: [AUTO, `set foldlevel=${level}`],
    steps: [`:UnobtrusiveFold ${action}<CR>`],
    closed,
    values: { '&foldlevel': level },
  });
}

for (const [what, steps, closed] of [
  ['leaves only its last fold open', ['/b\\d<CR>', 'n', 'n', 'l'], '1-4 6-9'],
  ['in a burst does the same', ['/b\\d<CR>nnl'], '1-4 6-9'],
  ['through a mapping does the same', [':nnoremap n nzzzv<CR>', '/b\\d<CR>', 'n', 'n'], '1-4 6-9'],
  ['leaves a fold that was open', ['6Gzogg', '/b\\d<CR>', 'n', 'n'], '1-4'],
  ['leaves a fold that was edited', ['/b\\d<CR>', 'Ax<Esc>', 'n', 'n'], '6-9'],
  ['that is cancelled opens nothing', ['/b', '<Esc>'], '1-4 6-9 11-14'],
  ['that fails opens nothing', ['/none<CR>'], '1-4 6-9 11-14'],
]) {
  scenario(`with search.restore, a search ${what}`, {
    files: c,
    vimrc: [setup('search = { restore = true }')],
    steps,
    closed,
  });
}

const byHand = {
  files: { 'a.md': ['# A', 'w', 'x', 'y', 'z'] },
  vimrc: [setup('keys = true'), 'set foldlevelstart=99'],
};
for (const [what, steps, folds, closed] of [
  ['over a motion follows edits', ['3Gzfj', 'ggo<Esc>dd', 'ggo<Esc>'], '1-6 4-5', '4-5'],
  ['over a selection', ['2GVjzf'], '1-5 2-3', '2-3'],
  ['over a range', [':2,4UnobtrusiveFold create<CR>'], '1-5 2-4', '2-4'],
  ['from Lua', [":lua require('unobtrusive_fold').create(2, 4)<CR>"], '1-5 2-4', '2-4'],
  ["on a heading's line", ['zfj'], '1-5 1-2', '1-2'],
  ['in a macro', [":let @q = '2Gzfj4Gzfj'<CR>@q"], '1-5 2-3 4-5', '2-3 4-5'],
  ['outlasts a reload', ['3Gzfjgg', ':edit<CR>'], '1-5 3-4', '3-4'],
  ['is deleted, the outer one first', ['3Gzfj2Gzf2j', 'zd'], '1-5 3-4', '3-4'],
  ["is Neovim's own under another method", [':UnobtrusiveFold disable<CR>', '2Gzfj4Gzfjzd'], '2-3', '2-3'],
]) {
  scenario(`a fold by hand ${what}`, { ...byHand, steps, folds, closed });
}

scenario("zd leaves a source's fold", {
  ...byHand,
  steps: ['zd'],
  folds: '1-5',
  shows: ['No fold made by hand here'],
});

editorTest('a fold by hand outlasts the host', { ...byHand, args: ['a.md'] }, async (nvim) => {
  await nvim.command('3,4UnobtrusiveFold create', 'call append(1, "new")', 'UnobtrusiveFold update');
  await nvim.lua("require('unobtrusive_fold').folds(0)");
  const pid = await nvim.hostPid();
  process.kill(pid, 'SIGKILL');
  await nvim.expect(async () => (await nvim.hostPid()) !== pid, true);
  assert.deepEqual([await nvim.currentFolds(), await nvim.closed()], ['1-6 4-5', '4-5']);
});
