import assert from 'node:assert/strict';
import { editorTest } from '../../support/nvim';
import { AUTO, AUTO_OPEN, repeated, scenario } from '../../support/scenario';

scenario('TOML tables', {
  files: {
    'a.toml': ['[package]', 'name = "a"', 'version = "1"', '', '[dependencies]', 'b = "1"', 'c = "2"'],
  },
  folds: '1-3 5-7',
});

scenario('INI sections', {
  files: { 'a.ini': ['[one]', 'a = 1', 'b = 2', '', '[two]', 'c = 3'] },
  folds: '1-3 5-6',
});

scenario('Vue blocks and their code', {
  files: {
    'a.vue': [
      '<script setup>',
      'function f() {',
      '  g()',
      '}',
      '</script>',
      '',
      '<template>',
      '  <p>x</p>',
      '</template>',
      '',
      '<style>',
      'p { top: 0 }',
      '</style>',
    ],
  },
  folds: '1-5 2-4 7-9 11-13',
});

scenario('Dockerfile stages and continued lines', {
  files: { Dockerfile: ['FROM a AS build', 'RUN one \\', ' && two', '', 'FROM b', 'COPY c d'] },
  folds: '1-3 2-3 5-6',
});

scenario('a declaration folds from its name', {
  files: { 'a.ts': ['const Row = wrap<', '  Element,', '  Props', '>((props, ref) => {', '  one();', '});'] },
  has: '1-6',
});

scenario('a union type and a chain', {
  files: {
    'a.ts': [
      'export type Action =',
      "  | 'a'",
      "  | 'b'",
      "  | 'c';",
      'const r = items',
      '  .map(f)',
      '  .filter(g)',
      '  .sort();',
    ],
  },
  folds: '1-4 5-8',
});

scenario('commented-out code is no heading', {
  files: {
    'a.py': [
      '# def old():',
      '#     # no longer needed',
      '#     return 0',
      '',
      'def b():',
      '    return 2',
      '',
      'def c():',
      '    return 3',
    ],
  },
  folds: '1-3 5-6 8-9',
});

scenario('a heading inside a doc comment takes no code', {
  files: {
    'a.go': [
      '// Package a does things.',
      '//',
      '// # Usage',
      '//',
      '// Call it.',
      'package a',
      '',
      'func F() {',
      '\tg()',
      '}',
    ],
  },
  folds: '1-5 8-10',
});

scenario('a heading with a description still folds', {
  files: { 'a.js': ['// # Parts', '// What they are.', 'let a;', '', '// # Rest', 'let b;'] },
  has: '1-4 5-6',
});

scenario('an ampersand in HTML text', {
  files: {
    'a.html': [
      '<html>',
      '<body>',
      '<p>salt & pepper</p>',
      '',
      '<div>',
      '  <p>c</p>',
      '</div>',
      '</body>',
      '</html>',
    ],
  },
  folds: '1-9 2-8 5-7',
});

scenario('a heredoc in zsh that bash cannot parse', {
  files: {
    'a.zsh': ['usage() {', '  cat <<EOF', 'Usage: x', '', 'Options:', 'EOF', '  for f (*.txt) print $f', '}'],
  },
  has: '1-8',
});

scenario('Kotlin try and catch', {
  files: {
    'a.kt': [
      'fun f() {',
      '    try {',
      '        one()',
      '    } catch (e: E) {',
      '        two()',
      '    }',
      '}',
    ],
  },
  folds: '1-7 2-3 4-6',
});

scenario('PHP cases', {
  files: {
    'a.php': [
      '<?php',
      'switch ($a) {',
      '    case 1:',
      '        one();',
      '        break;',
      '    default:',
      '        two();',
      '        break;',
      '}',
    ],
  },
  folds: '2-9 3-5 6-8',
});

scenario('CMake closer', {
  files: { 'CMakeLists.txt': ['if(A)', '  set(B 1)', '  set(C 2)', 'endif()'] },
  folds: '1-4',
});

scenario('an empty XML element over several lines', {
  files: { 'a.xml': ['<Layout>', '  <Text', '    a="a"', '    b="b" />', '</Layout>'] },
  folds: '1-5 2-4',
});

scenario('markers in JSON strings', {
  files: {
    'a.json': [
      '{',
      '  "open": {',
      '    "t": "{{{"',
      '  },',
      '  "close": {',
      '    "t": "}}}",',
      '    "u": 1',
      '  }',
      '}',
    ],
  },
  folds: '1-9 2-4 5-8',
});

const VIM_FUNCTION = ['function! A()', 'echo 1', 'echo 2', 'endfunction'];
const setup = (sources) => `lua require('unobtrusive_fold').setup({ auto = true, sources = ${sources} })`;
const addSource = (name, body) =>
  `lua require('unobtrusive_fold').add_source('${name}', function(buf) ${body} end)`;

scenario("the editor's own parser serves where we have no grammar", {
  since: 10,
  files: { 'a.vim': VIM_FUNCTION },
  folds: '1-4',
  values: { "v:lua.require'unobtrusive_fold'.folds(0)[0].kind": 'function' },
});

scenario("the editor's own parser follows a burst of keys, and a write", {
  since: 10,
  files: { 'a.vim': VIM_FUNCTION },
  vimrc: AUTO_OPEN,
  steps: ['Goif 1<CR>echo 3<CR>endif<Esc>:w<CR>zcdd'],
  text: VIM_FUNCTION,
});

scenario("over its limit, the editor's own parser leaves a buffer to indent", {
  files: {
    'a.vim': [
      ...VIM_FUNCTION,
      'if 1',
      '  echo',
      'endif',
      ...repeated(200, () => `echo '${'x'.repeat(1000)}'`),
    ],
  },
  folds: '5-7',
});

editorTest(
  "the editor's own parser is left alone while typing",
  { files: { 'a.vim': VIM_FUNCTION }, vimrc: [AUTO], args: ['a.vim'] },
  async (nvim) => {
    await nvim.idle();
    await nvim.lua(`local side = require('unobtrusive_fold.sources.treesitter')
    local read = side.read
    _G.modes = {}
    side.read = function(buf) table.insert(modes, vim.fn.mode()) return read(buf) end`);
    for (const keys of ['Goif 1', '<CR>echo', '<CR>endif', '<Esc>']) {
      await nvim.type(keys);
      await nvim.idle();
    }
    const hasParser = await nvim.call('has', 'nvim-0.10');
    assert.deepEqual(await nvim.lua('return table.concat(modes)'), hasParser ? 'n' : '');
  },
);

scenario('a source in Lua', {
  files: { 'a.txt': ['a', 'b', 'c', 'd'] },
  vimrc: [addSource('mine', "return { { first = 2, last = 3, kind = 'block' } }"), setup("{ 'mine' }")],
  folds: '2-3',
});

scenario('a source in Lua follows edits at once, and can be replaced', {
  files: { 'a.txt': ['a', 'b', 'c', 'd'] },
  vimrc: [addSource('mine', 'return {}'), setup("{ 'mine' }")],
  steps: [
    `:${addSource('mine', 'return { { first = 3, last = vim.api.nvim_buf_line_count(buf) } }')}<CR>`,
    'yyPGzMdd',
  ],
  text: ['a', 'a'],
});

for (const [title, body, cause] of [
  ['throws', "error('no luck ' .. vim.b[buf].changedtick)", /no luck/],
  ['counts from 0', 'return { { first = 0, last = 2 } }', /lines from 1/],
  ['returns no list', 'return { first = 1, last = 2 }', /no list/],
]) {
  const options = {
    files: { 'a.txt': ['a', ' b'] },
    args: ['a.txt'],
    vimrc: [addSource('mine', body), setup("{ 'mine', 'indent' }")],
  };
  editorTest(`a source in Lua that ${title} gets one message and harms no other`, options, async (nvim) => {
    await nvim.update();
    await nvim.call('append', 2, ' c');
    assert.equal(await nvim.currentFolds(), '1-3');
    const notices = await nvim.notices();
    assert.equal(notices.length, 1);
    assert.match(notices[0], /the source "mine" failed/);
    assert.match(notices[0], cause);
  });
}

editorTest("a source in Lua cannot take a built-in one's name", async (nvim) => {
  await nvim.command(addSource('indent', 'return {}'), addSource('two words', 'return {}'));
  assert.match(String(await nvim.notices()), /"indent" is a built-in source.*"two words"/);
});

scenario('the first source that has folds serves', {
  files: { 'a.c': ['int f(void) {', '  x();', '}', 'int g(void) {', 'y();', '}'] },
  vimrc: [setup("{ { 'lsp', 'indent', 'syntax' } }")],
  folds: '1-3',
});

scenario('a later source of a list is not called while an earlier one serves', {
  files: { 'a.txt': ['a', ' b'] },
  vimrc: [addSource('mine', 'vim.g.called = 1'), setup("{ { 'indent', 'mine' } }")],
  folds: '1-2',
  values: { "exists('g:called')": 0 },
});
