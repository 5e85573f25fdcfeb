import { AUTO, AUTO_OPEN, functions, scenario } from '../../support/scenario';

const setup = (options) => `lua require('unobtrusive_fold').setup({ auto = true, ${options} })`;

const document = ['# A', 'a', '## B', 'b', '## C', 'c', '# D', 'd'];
const c = { 'a.c': functions(3) };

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

scenario("definitions closes a test's table too", {
  files: { 'a.js': ['test.each([', '  [1],', '  [2],', "])('a', (b) => {", '  c();', '});'] },
  vimrc: AUTO_OPEN,
  steps: [':UnobtrusiveFold definitions<CR>'],
  closed: '1-3 4-6',
});
