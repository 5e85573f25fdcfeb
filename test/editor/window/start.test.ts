import { scenario, sections } from '../../support/scenario';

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
