// `overview` and `search` stand in for a buffer's folds, and give them back.
import assert from 'node:assert/strict';
import { editorTest } from '../../support/nvim';
import { PYTHON_CLASS, reading, repeated, scenario, sections } from '../../support/scenario';

const vimrc = reading();
const python = { 'a.py': PYTHON_CLASS };
const document = { 'a.md': ['# A', 'a1', 'a2', '## B', 'b1', 'b2', '# C', 'c1', 'c2'] };
const OVERVIEW = ':UnobtrusiveFold overview<CR>';
const DISABLE = ':UnobtrusiveFold disable<CR>';
const OPTIONS = '[&foldlevel, &foldminlines, &foldtext]';

for (const [what, setup] of [
  ['quiet', vimrc],
  ["Neovim's fold text", ["lua require('unobtrusive_fold').setup({ auto = true })"]],
  ['a buffer without folds', []],
]) {
  scenario(`the overview of a document, in ${what}`, {
    files: document,
    vimrc: setup,
    steps: [OVERVIEW],
    closed: '1-3 4-6 7-9',
    shows: ['# A  6 lines', '\n  ## B  3 lines', '\n# C'],
    hides: ['a1', 'b1'],
  });
  scenario(`the overview of code, in ${what}`, {
    files: python,
    vimrc: setup,
    steps: [OVERVIEW],
    closed: '1-3 4-6 7-10 11-13',
    shows: ['\nclass A', '\n  def f(self)', '\ndef g()'],
    hides: ['Doc.', '@cache', 'Adds'],
  });
}

scenario('a row shows its whole signature, below a long comment too', {
  files: {
    'a.ts': [
      '/**',
      ...repeated(60, () => ' * Words.'),
      ' */',
      'function a(',
      '  x: number,',
      ') {',
      '  y();',
      '}',
      'function b() {}',
    ],
  },
  vimrc,
  steps: ['zS'],
  closed: '1-67 68-68',
  shows: ['function a(x: number) { ... }', 'function b() {}'],
});

for (const [what, steps, closed] of [
  ['goes down to a level', [':UnobtrusiveFold overview 1<CR>'], '1-6 7-9'],
  ['takes a count', ['1zS'], '1-6 7-9'],
  ['changes its level', ['zS', '1zS'], '1-6 7-9'],
  ['opens a row', ['zSjzo'], '1-3 7-9'],
  ['outlasts a reload', ['zS', ':edit<CR>'], '1-3 4-6 7-9'],
  ['outlasts a visit to another buffer', ['zS', ':enew<CR>', '<C-^>'], '1-3 4-6 7-9'],
  ['refuses nonsense', [':UnobtrusiveFold overview 0<CR>'], ''],
]) {
  scenario(`the overview ${what}`, { files: document, vimrc, steps, closed });
}

scenario('the overview has the sections of the sources beneath it', {
  files: { 'a.txt': ['= A', 'a', '== B', 'b'] },
  vimrc: [],
  steps: [':UnobtrusiveFoldChar =<CR>', OVERVIEW],
  closed: '1-2 3-4',
});

scenario('without entries there is no overview', {
  files: { 'a.txt': ['a {{{', 'b', '}}}'] },
  vimrc,
  steps: ['zS'],
  closed: '',
  shows: ['No headings or definitions'],
});

scenario('motions go from row to row, and open none', {
  files: python,
  vimrc,
  steps: ['zS', '2]]', ':let g:at = [line(".")]<CR>', 'zU', ':let g:at += [line(".")]<CR>', 'zJ'],
  closed: '1-3 4-6 7-10 11-13',
  values: { 'g:at + [line(".")]': [7, 4, 11] },
});

scenario('a section moves with its rows, and has its state afterwards', {
  files: document,
  vimrc,
  steps: [
    '4Gzcgg',
    'zS',
    'z<Down>',
    ':let g:rows = [foldclosedend(1), foldclosedend(4), foldclosedend(7)]<CR>',
    'ggzS',
  ],
  text: ['# C', 'c1', 'c2', '# A', 'a1', 'a2', '## B', 'b1', 'b2'],
  values: { 'g:rows': [3, 6, 9] },
  closed: '7-9',
});

scenario('a row is indented anew when its parent changes', {
  files: document,
  vimrc,
  steps: ['zS', 'z>'],
  shows: ['\n## B'],
  closed: '1-3 4-6 7-9',
});

for (const leave of ['zS', DISABLE]) {
  scenario(`${leave} gives folds, state and options back, and shows the line`, {
    files: document,
    vimrc: [
      "lua require('unobtrusive_fold').setup({ auto = true, start = 'open', keys = true })",
      'set foldtext=1',
    ],
    steps: ['4Gzc7Gzcgg', 'zS', 'j', leave],
    folds: '1-6 4-6 7-9',
    closed: '7-9',
    values: { 'line(".")': 4, [OPTIONS]: [99, 1, '1'] },
  });
}

scenario("the overview leaves the cursor on the row's signature", {
  files: python,
  vimrc: [...reading(), 'autocmd VimEnter * normal! zM'],
  steps: ['zS', 'jj', 'zS'],
  closed: '1-2 12-13',
  values: { 'line(".")': 8 },
});

scenario('a cursor that has not moved stays, and so does the screen', {
  files: { 'a.md': sections(100) },
  vimrc,
  steps: ['152Glzt', 'zS', 'zS'],
  values: { '[line("w0"), line("."), col(".")]': [152, 152, 2] },
});

scenario('an overview that fits the window is all on the screen', {
  files: { 'a.md': sections(25) },
  vimrc,
  steps: ['G', 'zS'],
  values: { 'line("w0")': 1 },
});

scenario('each window gets its own state back', {
  files: document,
  vimrc,
  steps: [
    '7Gzcgg',
    ':split<CR>',
    'zR4Gzcgg',
    'zS',
    'zS',
    ':let g:upper = [foldclosed(4), foldclosed(7)]<CR>',
    '<C-w>j',
  ],
  closed: '7-9',
  values: { 'g:upper': [4, -1] },
});

scenario('a window that was away meanwhile gets its folds back too', {
  files: document,
  vimrc: [...vimrc, 'set hidden foldtext=1'],
  steps: ['7Gzcgg', 'zS', ':enew | split a.md<CR>', 'zS', ':close | buffer a.md<CR>'],
  closed: '7-9',
  values: { [OPTIONS]: [99, 1, '1'] },
});

scenario('a definition moves with its row', {
  files: { 'a.py': ['# One.', 'def a():', '    x()', '', '@cache', 'def b():', '    y()'] },
  vimrc,
  steps: ['zS', 'z<Down>'],
  text: ['@cache', 'def b():', '    y()', '', '# One.', 'def a():', '    x()'],
  closed: '1-4 5-7',
  values: { 'foldclosed(".")': 5 },
});

scenario('another command ends the overview too', {
  files: document,
  vimrc: [...vimrc, 'set foldtext=1'],
  steps: ['zS', ':UnobtrusiveFold enable<CR>'],
  closed: '',
  values: { [OPTIONS]: [99, 1, '1'] },
});

for (const start of [OVERVIEW, ':UnobtrusiveFold search b<CR>']) {
  scenario(`disable after ${start} brings the folds back, and only then ends them`, {
    files: document,
    vimrc,
    steps: ['7Gzcgg', start, DISABLE, ':let g:closed = [foldclosed(4), foldclosed(7)]<CR>', DISABLE],
    values: { 'g:closed': [-1, 7], '&foldmethod': 'manual' },
  });
  for (const [method, prepare] of [
    ['manual', ':2,3fold | 5,6fold | 2foldopen<CR>'],
    ['indent', ':setlocal foldmethod=indent foldlevel=9 shiftwidth=4 | 5foldclose<CR>'],
  ]) {
    scenario(`${method} folds come back after ${start}`, {
      files: { 'a.py': ['def a():', '    x', '    y', 'def b():', '    x', '    y'] },
      vimrc: [],
      steps: [prepare, start, DISABLE],
      folds: '2-3 5-6',
      closed: '5-6',
      values: { '[&foldmethod, &foldminlines]': [method, 1] },
    });
  }
}

scenario('a search from the overview leads back to the first folds', {
  files: document,
  vimrc: [...vimrc, 'set foldtext=1'],
  steps: ['7Gzcgg', 'zS', ':UnobtrusiveFold search b<CR>', DISABLE],
  folds: '1-6 4-6 7-9',
  closed: '7-9',
  values: { [OPTIONS]: [99, 1, '1'] },
});

scenario('persist remembers the folds beneath an overview', {
  files: document,
  vimrc: reading('persist = true'),
  steps: ['7GzcggzS', ':enew | bwipeout a.md<CR>', ':edit a.md<CR>'],
  folds: '1-6 4-6 7-9',
  closed: '7-9',
});

for (const [what, keys, closed, more] of [
  ['a cut and a put', 'ddp', '1-3 4-6 7-9'],
  ['an undo', 'jddu', '1-3 4-6 7-9'],
  ['a typed heading', 'Gzoo# D<CR>d<Esc>', '1-3 4-6'],
  ['lazy updates', 'ddp:write<CR>', '1-3 4-6 7-9', "update = 'lazy'"],
]) {
  scenario(`rows follow ${what}`, {
    files: document,
    vimrc: reading(more),
    steps: ['zS', keys],
    closed,
  });
}

scenario('a long file of one-line definitions has its rows, and its folds again', {
  files: {
    'a.c': repeated(1500, (i) => [`int f${i}(void) { return 0; }`, `int g${i}(void) {`, '  h();', '}']),
  },
  vimrc,
  steps: ['5998Gzcgg', 'zS', ':let g:rows = [foldclosedend(5997), foldclosedend(5998)]<CR>', 'zS'],
  values: { 'g:rows + [foldclosed(5994), foldclosed(5997), foldclosed(5998)]': [5997, 6000, -1, -1, 5998] },
});

scenario('an overview that a session brings back can be left', {
  files: document,
  vimrc,
  steps: [
    'zS',
    ':mksession | %bwipeout<CR>',
    ':silent source Session.vim<CR>',
    ':let g:row = foldclosedend(1)<CR>',
    'zS',
  ],
  folds: '1-6 4-6 7-9',
  values: { 'g:row': 3, [OPTIONS]: [99, 1, 'unobtrusive_fold#text()'] },
});

scenario('leaving the overview in another window keeps its cursor', {
  files: python,
  vimrc,
  steps: ['9G$:split<CR>', 'zS', '<C-w>j', 'zS'],
  values: { '[line("."), col(".")]': [9, 16] },
});

scenario('undoing a move in the overview opens no other row', {
  files: { 'a.py': 'class A:¦  def a():¦    1¦¦  def b():¦    2¦¦def c():¦  3¦¦def d():¦  4'.split('¦') },
  vimrc,
  steps: ['zS', '8Gz<Up>', 'u'],
  values: { 'map([1, 2, 5, 11], "foldclosed(v:val)")': [1, 2, 5, 11] },
});

editorTest('the overview outlasts the host', { files: document, args: ['a.md'], vimrc }, async (nvim) => {
  await nvim.type('7GzcggzS');
  const pid = await nvim.hostPid();
  process.kill(pid, 'SIGKILL');
  await nvim.expect(async () => (await nvim.hostPid()) !== pid, true);
  assert.deepEqual([await nvim.currentFolds(), await nvim.closed()], ['1-3 4-6 7-9', '1-3 4-6 7-9']);
  await nvim.type('zS');
  assert.equal(await nvim.currentFolds(), '1-6 4-6 7-9');
});
