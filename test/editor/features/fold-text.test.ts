import assert from 'node:assert/strict';
import { editorTest, eventually } from '../../support/nvim';
import { Random, seeds } from '../../support/random';

const options = {
  ui: [30, 12],
  vimrc: ['set fillchars+=fold:─ foldtext=unobtrusive_fold#text() laststatus=0'],
};
const row = (nvim, index, expected) => eventually(() => assert.equal(nvim.screen.lines[index], expected));
const setup = (nvim, text) => nvim.lua(`require('unobtrusive_fold').setup({ text = ${text} })`);

editorTest('the default text follows edits, options and the width', options, async (nvim) => {
  await nvim.open(['\t日本e\u0301', 'x'], 'text', 'setlocal tabstop=2', '%fold');
  await row(nvim, 0, `  日本e\u0301 ${'─'.repeat(19)} 2`);
  await nvim.command("call setline(1, 'abc')", 'setlocal number foldcolumn=1');
  await row(nvim, 0, `+  1 abc ${'─'.repeat(18)} 2`);
  await nvim.command('setlocal nonumber foldcolumn=0', 'vsplit', 'vertical resize 10');
  await eventually(() => assert.match(nvim.screen.lines[0], /^abc ─{3} 2 .abc ─{12} 2$/));
  await nvim.command('only', 'setlocal textwidth=12');
  await row(nvim, 0, 'abc ────── 2');
  await nvim.command("let &fillchars = 'fold: '");
  await row(nvim, 0, 'abc');
});

editorTest(
  'for any line and width, the text ends where it should',
  { vimrc: options.vimrc },
  async (nvim) => {
    for (const seed of seeds(60)) {
      const random = new Random(seed);
      const line = random
        .list(50, () => random.pick(['a', ' ', '\t', '語', 'e\u0301', '😀', '\u0001']))
        .join('');
      const width = 3 + random.int(60);
      await nvim.open([line, 'x'], 'text', `setlocal textwidth=${width}`, '%fold');
      const text = (await nvim.call('foldtextresult', 1)).trimEnd();
      assert.deepEqual([await nvim.call('strdisplaywidth', text), text.at(-1)], [width, '2'], line);
    }
  },
);

editorTest('content is the first line that says something', { vimrc: options.vimrc }, async (nvim) => {
  await setup(nvim, "{ preset = 'pretty', right = {}, fill_char = ' ', stop_words = { '@brief' } }");
  for (const [filetype, lines, expected] of [
    ['c', 'if (f(x, "{")) { // why|y;|}', 'if (f(x, "{")) { ... } // why'],
    ['javascript', 'run([{|a|}]);', 'run([{ ... }])'],
    ['lua', 'for i = 1, 2 do|x|end', 'for i = 1, 2 do ... end'],
    ['c', '/**| * @brief Adds. Then more.| */', '/** Adds. */'],
    ['c', '// note|int f() {|}', 'int f() { ... }'],
    ['c', 'int f() // why|{|}', 'int f() { ... } // why'],
    ['json', '{|  "a": 1,|  "b": 2|}', '{ "a": 1, "b": 2 }'],
    ['vim', 'if has("x")|endif', 'if has("x")'],
    ['markdown', '---|title: "Hello"|---', 'Hello'],
    ['bib', '@book{a,|title = {On {X}},|year = 1}', 'On X'],
    ['text', 'Part {{{1|x', 'Part'],
  ]) {
    await nvim.open(lines.split('|'), filetype, '%fold');
    assert.equal((await nvim.call('foldtextresult', 1)).trimEnd(), expected);
  }
  await nvim.open(['import a', '', 'import b'], 'python', 'UnobtrusiveFold enable', 'UnobtrusiveFold update');
  await nvim.command('write imports.py', 'UnobtrusiveFold update', 'write');
  assert.equal((await nvim.call('foldtextresult', 1)).trimEnd(), '2 imports');
});

editorTest('counts of diagnostics, changes and matches stay current', options, async (nvim) => {
  await setup(
    nvim,
    "{ left = { 'diagnostics', '|', 'changes', '|', 'matches' }, right = {}, fill_char = ' ' }",
  );
  await nvim.open(['a a', 'a'], 'text', 'setlocal signcolumn=no', '%fold');
  await row(nvim, 0, '||');
  await nvim.lua(`
    package.loaded.gitsigns = { get_hunks = function() return { { added = { start = 1, count = 2 }, removed = { count = 1 } } } end }
    vim.fn.setreg('/', 'a')
    vim.diagnostic.config({ virtual_text = false })
    vim.diagnostic.set(vim.api.nvim_create_namespace('t'), 0, { { lnum = 1, col = 0, message = 'm', severity = 1 } })`);
  await row(nvim, 0, 'E1|+1 ~1|/3');
});

editorTest('a component that throws gets one message and plain text', options, async (nvim) => {
  await setup(nvim, "{ left = { function() error('boom') end } }");
  await nvim.open(['a', 'b', 'c', 'd'], 'text', 'setlocal textwidth=8', '1,2fold', '3,4fold');
  await row(nvim, 1, 'c ──── 2');
  assert.match((await nvim.notices()).join('\n'), /^[^\n]*boom[^\n]*$/);
});

editorTest('colours are kept where the editor can draw them', options, async (nvim, context) => {
  if (!(await nvim.call('has', 'nvim-0.10'))) return context.skip('needs Neovim 0.10');
  await setup(nvim, '{ highlight = true }');
  await nvim.open(['int f() {', '}'], 'c', '%fold');
  await eventually(() => assert.match(String(nvim.screen.groupsAt(0, 0)), /type/i));
});

editorTest(
  'text that is coloured as Normal keeps the background of its row',
  options,
  async (nvim, context) => {
    if (!(await nvim.call('has', 'nvim-0.10'))) return context.skip('needs Neovim 0.10');
    await setup(nvim, '{ highlight = true }');
    await nvim.command(
      'set termguicolors',
      'highlight Normal guibg=#000001',
      'highlight Folded guibg=#000002',
    );
    await nvim.open(
      ['a(b', 'c'],
      'text',
      'syntax match Bracket /(/',
      'highlight link Bracket Normal',
      '%fold',
    );
    const background = (column) =>
      nvim.screen.attributes.get(nvim.screen.cells[0][column].id)?.rgb.background;
    await eventually(() => assert.deepEqual([0, 1].map(background), [2, 2]));
  },
);

editorTest(
  'the text ends in place beside signs and a status column, and after a resize',
  options,
  async (nvim) => {
    await nvim.open(['😀 a', 'x', 'y'], 'text', '1,2fold');
    const text = (width) => `😀 a ${'─'.repeat(width - 8)} 2`;
    await row(nvim, 0, text(30));
    await nvim.command('sign define s text=>>', 'sign place 1 line=3 name=s');
    await row(nvim, 0, `  ${text(28)}`);
    await nvim.request('nvim_ui_try_resize', 40, 12);
    await row(nvim, 0, `  ${text(38)}`);
    await nvim.command('sign unplace 1');
    await row(nvim, 0, text(40));
    if (!(await nvim.call('exists', '+statuscolumn'))) return;
    await nvim.command('setlocal statuscolumn=>>>>>');
    await row(nvim, 0, `>>>>>${text(35)}`);
  },
);

editorTest('the text has its highlight groups, also after :colorscheme', options, async (nvim) => {
  await setup(nvim, "{ right = { 'number_of_folded_lines' } }");
  await nvim.open(['a', 'b'], 'text', '%fold');
  const link = () => nvim.eval("synIDattr(synIDtrans(hlID('UnobtrusiveFoldCount')), 'name')");
  await row(nvim, 0, `a ${'─'.repeat(19)} 2 lines`);
  await nvim.command('colorscheme desert', 'colorscheme default');
  assert.equal(await link(), 'Folded');
  await nvim.command('highlight UnobtrusiveFoldCount guifg=#123456');
  const chunked = await nvim.call('has', 'nvim-0.10');
  await eventually(() => {
    assert.match(String(nvim.screen.groupsAt(0, 0)), /Folded$/);
    assert.match(String(nvim.screen.groupsAt(0, 24)), chunked ? /UnobtrusiveFoldCount/ : /Folded$/);
  });
});

editorTest('each preset looks as the help says', options, async (nvim) => {
  await nvim.open(['  if (x) {', 'y', '}', 'z'], 'c', '1,3fold', '1,4fold', 'normal! zo');
  for (const [preset, expected] of [
    ['plain', `  if (x) { ${'─'.repeat(16)} 3`],
    ['quiet', '  if (x) { ... }  3 lines'],
    ['pretty', '  if (x) { ... } 3 lines: 75%'],
    ['outline', `  if (x) { ${'.'.repeat(16)} 3`],
    ['blank', ''],
  ]) {
    await setup(nvim, `{ preset = '${preset}' }`);
    await row(nvim, 0, expected);
  }
});

editorTest('options by method and by filetype count, and follow a change', options, async (nvim) => {
  await nvim.lua(`require('unobtrusive_fold').setup({
    text = { right = {}, fill_char = ' ', methods = { marker = { left = { 'marked ', 'level' } } } },
    filetypes = { c = { text = { left = { 'C ', 'content' }, comment_signs = 'delete' } } } })`);
  await nvim.open(['// a {{{', '// }}}'], 'text', '%fold');
  await row(nvim, 0, '// a {{{');
  await nvim.command('setlocal filetype=c');
  await row(nvim, 0, 'C a {{{');
  await nvim.command('setlocal foldmethod=marker');
  await row(nvim, 0, 'marked 1');
});

editorTest(
  'a diff, a quickfix group, a :Fold match and imports have their own content',
  options,
  async (nvim) => {
    await setup(nvim, "{ left = { 'content' }, right = {}, fill_char = ' ' }");
    await nvim.open(['import a', 'import b', 'x'], 'python', 'UnobtrusiveFold enable', 'normal! G');
    await row(nvim, 0, '2 imports');
    await nvim.command("call append(1, 'import c')");
    await row(nvim, 0, '3 imports');
    await nvim.open(['# doc', 'def a', 'end'], 'ruby', 'Fold', 'normal! zM');
    await row(nvim, 0, 'def a');
    const same = Array(20).fill('same');
    await nvim.open([...same, 'a'], 'text', `diffsplit ${nvim.write('other.txt', [...same, 'b'])}`);
    await eventually(() => assert.match(nvim.screen.lines[0], /14 unchanged lines$/));
    await nvim.call(
      'setqflist',
      ['é語%|', 'é語%|', 'b'].map((filename) => ({ filename, lnum: 1 })),
    );
    await nvim.command('copen', 'only!', 'UnobtrusiveFold enable', 'normal! zM');
    await row(nvim, 0, 'é語%|');
  },
);
