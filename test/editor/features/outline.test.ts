// Code and documents as one list of entries: what reads it, and what moves through it.
import assert from 'node:assert/strict';
import { editorTest } from '../../support/nvim';
import { functions, PYTHON_CLASS, reading, scenario, sections } from '../../support/scenario';

const vimrc = reading();
const python = { 'a.py': PYTHON_CLASS };
const lua = (call) => `v:lua.require'unobtrusive_fold'.${call}`;
const listOf = (call, format) => `join(map(${lua(call)}, {_, e -> ${format}}), ', ')`;
const OUTLINE = listOf(
  'outline(0)',
  "printf('%s %s %d %d-%d-%d', e.name, e.kind, e.level, e.first, e.line, e.last)",
);
const BREADCRUMB = lua('breadcrumb()');
const LINE = 'line(".")';
const ran = (...actions) => actions.map((action) => `:UnobtrusiveFold ${action}<CR>`);

for (const sources of ['', "sources = { 'indent' }", "sources = { 'marker' }"]) {
  scenario(`the outline of code ${sources}`, {
    files: python,
    vimrc: reading(sources),
    values: { [OUTLINE]: 'A class 1 4-4-9, f function 2 7-8-9, g function 1 11-12-13' },
  });
  scenario(`the breadcrumb of code ${sources}`, {
    files: python,
    vimrc: reading(sources),
    steps: ['9G'],
    values: { [BREADCRUMB]: 'A > f' },
  });
  scenario(`the outline of a document ${sources}`, {
    files: { 'a.md': ['<a id="a"></a>', '# A {#a}', 'x', '## B {b}', 'y'] },
    vimrc: reading(sources),
    values: { [OUTLINE]: 'A section 1 1-2-5, B {b} section 2 4-4-5' },
  });
}

for (const [name, heading, since] of [
  ['a.org', '* Title :tag:'],
  ['a.typ', '= Title <label>', 10],
  ['a.adoc', '== Title [[id]]'],
  ['a.py', '# # Title {{{1'],
]) {
  scenario(`the name of ${heading}`, {
    files: { [name]: [heading, 'x'] },
    since,
    vimrc,
    values: { [listOf('outline(0)', 'e.name')]: 'Title' },
  });
}

const headed = { 'a.py': ['# # Helpers', 'def a():', '    x()', '', 'def b():', '    y()'] };

scenario('sections hold definitions, and the outline follows edits', {
  files: headed,
  vimrc,
  steps: [`:call ${lua('outline(0)')}<CR>`, '4Go# # More<Esc>', '2G0wcwc<Esc>'],
  values: {
    [OUTLINE]: 'Helpers section 1 1-1-4, c function 2 2-2-3, More section 1 5-5-7, b function 2 6-6-7',
  },
});

scenario('folds have the names of their entries', {
  files: headed,
  vimrc: reading("sources = { 'outline', 'indent' }"),
  values: { [listOf('folds(0)', "get(e, 'name', '-')")]: 'Helpers, a, b' },
});

const jest = [
  "describe('cart', () => {",
  "  it('adds', () => {",
  '    x();',
  '  });',
  "  it('removes', () => {",
  '    y();',
  '  });',
  '});',
];
const yaml = ['jobs:', '  build:', '    env:', '      A: 1', '      B: 2'];

for (const [what, name, lines, closed, options] of [
  ['the tests in a suite', 'a.test.ts', jest, '2-4 5-7'],
  ["RSpec's examples", 'a_spec.rb', ['describe Cart do', "  it 'adds' do", '    x', '  end', 'end'], '2-4'],
  ['the innermost keys', 'a.yml', yaml, '3-5'],
  [
    "a module's functions, not its wrapper",
    'a.js',
    ['(function () {', '  function a() {', '    x();', '  }', '})();'],
    '2-4',
  ],
  ['functions that fold by indent', 'a.py', PYTHON_CLASS, '8-9 12-13', "sources = { 'indent' }"],
]) {
  scenario(`definitions closes ${what}`, {
    files: { [name]: lines },
    vimrc: reading(options),
    steps: ran('definitions'),
    closed,
  });
}

const SERVER = `lua vim.api.nvim_create_autocmd('FileType', { callback = function() if not vim.lsp.start then return end vim.lsp.start({ name = 'fake', cmd = function()
  local answers = { initialize = { capabilities = { foldingRangeProvider = true } },
    ['textDocument/foldingRange'] = { { startLine = 0, endLine = 2 }, { startLine = 5, endLine = 7 } } }
  return { request = function(method, _, reply) vim.schedule(function() reply(nil, answers[method]) end) return true, 1 end,
    notify = function() return true end, is_closing = function() return false end, terminate = function() end } end }) end })`;

editorTest(
  "definitions closes a server's folds",
  {
    files: { 'a.c': functions(2) },
    args: ['a.c'],
    vimrc: [...reading("sources = { 'lsp' }"), SERVER.replace(/\n/g, '')],
  },
  async (nvim, context) => {
    if (!(await nvim.call('has', 'nvim-0.10'))) return context.skip('needs Neovim 0.10');
    await nvim.expect(() => nvim.currentFolds(), '1-3 6-8');
    await nvim.command('UnobtrusiveFold definitions');
    assert.equal(await nvim.closed(), '1-3 6-8');
  },
);

const go = [
  'package a',
  '',
  'func (a *Apple) String() string {',
  '\treturn x',
  '}',
  '',
  'func (b *Pear) String() string {',
  '\treturn y',
  '}',
];

for (const [what, files, listed] of [
  ['tests', { 'a.test.ts': jest }, '1# cart, 2## adds, 5## removes'],
  ["a test by its macro's arguments", { 'a.cc': ['TEST_F(Db, Write) {', '  b();', '}'] }, '1# Db, Write'],
  ['methods with their receivers', { 'a.go': go }, '3# Apple.String, 7# Pear.String'],
  ['sections and definitions together', headed, '1# Helpers, 2## a, 5## b'],
  ['two levels of data', { 'a.yml': yaml }, '1# jobs, 2## build'],
]) {
  const format = (list) => `join(map(${list}, 'v:val.lnum . v:val.text'), ', ')`;
  scenario(`toc lists ${what}`, {
    files,
    vimrc,
    steps: [...ran('toc'), '<C-w>p', ...ran('toc a*')],
    values: { [format('getloclist(1)')]: listed, [format('getqflist()')]: listed },
  });
}

scenario('toc starts at the entry that holds the cursor', {
  files: python,
  vimrc,
  steps: ['9G', ...ran('toc')],
  values: { '[line("."), getloclist(0, {"idx": 0}).idx]': [2, 2] },
});

const namesakes = {
  'a.md': ['# One', '## Notes', 'x', '# Two {#two}', '## Notes', 'y', '# notes', '# a > b', '# Step 2'],
};

for (const [files, text, line] of [
  [python, 'g', 12],
  [python, 'A > f', 8],
  [{ 'a.go': go }, 'Pear.String', 7],
  [{ 'a.go': go }, 'string', 3],
  [namesakes, 'Two', 4],
  [namesakes, 'Two {#two}', 4],
  [namesakes, 'TWO', 4],
  [namesakes, 'notes', 7],
  [namesakes, 'Two > Notes', 5],
  [namesakes, 'a > b', 8],
  [namesakes, 'Step 2', 9],
  [namesakes, 'notes 2', 2],
  [namesakes, 'Three > Notes', 1],
]) {
  scenario(`goto ${text}`, { files, vimrc, steps: ran(`goto ${text}`), values: { [LINE]: line } });
}

scenario('goto completes the paths of namesakes', {
  files: namesakes,
  vimrc,
  values: { 'getcompletion("UnobtrusiveFold goto Tw", "cmdline")': ['Two', 'Two > Notes'] },
});

scenario('goto alone asks through vim.ui.select', {
  files: python,
  vimrc: [
    ...vimrc,
    'lua vim.ui.select = function(items, how, choose) vim.g.shown = vim.tbl_map(how.format_item, items) choose(items[#items]) end',
  ],
  steps: ran('goto'),
  values: { [LINE]: 12, 'g:shown': ['A', 'A > f', 'g'] },
});

scenario('goto tells overloads apart', {
  files: { 'A.java': ['class A {', '  void f(int a) {}', '  void f() {}', '}'] },
  vimrc: [
    ...vimrc,
    'lua vim.ui.select = function(items, how) vim.g.shown = vim.tbl_map(how.format_item, items) end',
  ],
  steps: ran('goto'),
  values: { 'g:shown': ['A', 'A > f: void f(int a) {}', 'A > f: void f() {}'] },
});

const documented = {
  'a.ts': [
    '/**',
    ' * A.',
    ' */',
    'function a() {',
    '  if (x) {',
    '    y();',
    '  }',
    '}',
    'function b() {}',
    '/**',
    ' * C.',
    ' */',
    'function c() {',
    '  z();',
    '}',
  ],
};

for (const [what, files, keys, line, options] of [
  [']] goes from a lead to its head', documented, ']]', 4],
  [']] passes blocks, and stops on one-line definitions', documented, '4G]]', 9],
  [']] stops on the head below a closed comment', documented, 'zM9G]]', 13],
  ['[[ takes a count', documented, 'G2[[', 9],
  [']] passes what a closed fold hides', python, '4Gzc]]', 12],
  ['[[ does too', python, '4Gzc12G[[', 4],
  [
    ']] passes more hidden entries than it is told of at once',
    { 'a.md': ['# A', ...Array(50).fill('## b'), '# C'] },
    'zM]]',
    52,
  ],
  [']] goes by folds where there are no entries', { 'a.txt': ['x', 'a {{{', 'b', '}}}'] }, ']]', 2],
  [
    ']] passes lists and code',
    { 'a.md': ['# A', '- one', '  - sub', '', '```', 'x', '```', '# B'] },
    ']]',
    8,
    'markdown = { lists = true, code_blocks = true }',
  ],
  ['next-visible stops on every fold', documented, '4G:UnobtrusiveFold next-visible<CR>', 5],
  ['zJ goes from head to head', documented, '4G2zJ', 13],
  ['zU goes from a block to its function', documented, '5GzU', 4],
  ['motions set the jumplist', { 'a.md': sections(3) }, '2G]]]]<C-o>', 4],
  ['goto sets the jumplist', { 'a.md': sections(3) }, '2Gj:UnobtrusiveFold goto s2<CR><C-o>', 3],
]) {
  scenario(what, { files, vimrc: reading(options), steps: [keys], values: { [LINE]: line } });
}

const wrapped = ['function a(', '  x: number,', '): number {', '  one();', '  return 1;', '}'];

for (const line of [1, 2, 5]) {
  for (const sources of ['', "sources = { 'indent' }"]) {
    scenario(`iz on line ${line} leaves a wrapped signature alone ${sources}`, {
      files: { 'a.ts': wrapped },
      vimrc: reading(sources),
      steps: [`${line}Gdiz`],
      text: wrapped.toSpliced(3, 2),
    });
  }
}

for (const [what, name, before, after] of [
  ['a one-line definition below its lead', 'a.lua', '--- Doc.¦function b() return 1 end¦x = 1', undefined],
  [
    'a closer on the last line of a body',
    'a.clj',
    '(defn a [x]¦  (inc x)¦  (dec x))',
    '(defn a [x]¦  (dec x))',
  ],
  ['a closer on the last line of a call', 'a.py', 'f(a,¦  b,¦  c)', 'f(a,¦  c)'],
]) {
  scenario(`iz leaves ${what}`, {
    files: { [name]: before.split('¦') },
    vimrc: reading('syntax = { whole_definitions = true }'),
    steps: ['2Gdiz'],
    text: (after ?? before).split('¦'),
  });
}

scenario('az on a selection grows it', {
  files: { 'a.md': ['# T', '## A', 'a', '### A1', 'x', '## B', 'b'] },
  vimrc,
  steps: ['3Gvaz', 'az', '<Esc>'],
  values: { '[line("\'<"), line("\'>")]': [1, 7] },
});

for (const [what, files, steps, crumbs] of [
  [
    'a wrapped signature',
    {
      'a.py': [
        'class B:',
        '    def long(',
        '        self,',
        '    ):',
        '        """Doc.',
        '        More.',
        '        """',
      ],
    },
    ['6G'],
    'B > long',
  ],
  ['YAML', { 'a.yml': yaml }, ['G'], 'jobs > build > env'],
  ['typing at the end of the file', { 'a.md': ['# T', '## A', 'a'] }, ['Gomore<CR>text'], 'T > A'],
  ['typing at the end of a section', { 'a.md': ['# T', '## A', 'a', '# U'] }, ['3Gomore<CR>text'], 'T > A'],
  ['a renamed one-line definition', documented, ['9Gwcwd<Esc>'], 'd'],
]) {
  scenario(`the breadcrumb of ${what}`, { files, vimrc, steps, values: { [BREADCRUMB]: crumbs } });
}

for (const [steps, closed] of [
  [['3G', ...ran('toggle-fold')], '4-5'],
  [['3G', ...ran('toggle-fold', 'toggle-fold')], ''],
  [['3G', ...ran('cycle')], '4-5'],
  [['G', ...ran('toggle-fold')], ''],
]) {
  scenario(`without fold_heading, ${steps.join('')} is about the heading's own fold`, {
    files: { 'a.md': ['# T', 't', '## A', 'a', 'aa', '## B'] },
    vimrc: reading('fold_heading = false'),
    steps,
    closed,
    values: { 'getline(".")[0]': '#' },
  });
}

for (const [steps, closed] of [
  [[...ran('close 2'), '2Gzo'], '5-6'],
  [['zM', ...ran('expand 1', 'expand 2')], '3-4'],
  [[":lua require('unobtrusive_fold').close(3)<CR>"], '3-4'],
]) {
  scenario(`${steps.join('')} takes the folds of a level`, {
    files: { 'a.md': ['# A', '## B', '### C', 'x', '## D', 'y'] },
    vimrc,
    steps,
    closed,
  });
}

scenario('focus goes to what it kept, if none of that is on the screen', {
  files: { 'a.c': functions(100) },
  vimrc,
  steps: [':let @/ = "b90"<CR>', ...ran('focus matches')],
  values: { [LINE]: 453 },
});
