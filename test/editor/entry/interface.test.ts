import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { referenceFolds } from '../../support/commonmark';
import { editorTest, eventually } from '../../support/nvim';
import { Random, seeds } from '../../support/random';

const DOCUMENT = ['# A', 'a', '```', '# no', '```', '### A1', 'a1', '# B', 'b'];
const FOLDS = '1-7 6-7 8-9';
const files = { 'f.md': DOCUMENT, 'f.py': ['## a', 'x = 1', '### b', 'y = 2'] };

for (const [way, ...vimrc] of [
  [
    'commands',
    'autocmd FileType * UnobtrusiveFoldComment',
    'autocmd FileType markdown UnobtrusiveFoldChar #',
  ],
  ['expr()', 'set foldmethod=expr foldexpr=unobtrusive_fold#expr()'],
  [
    'rpcrequest()',
    "set foldmethod=expr foldexpr=rpcrequest(unobtrusive_fold#channel(),'foldexpr',bufnr(),v:lnum)",
  ],
  [
    'a function of its own',
    'function Mine()',
    'return unobtrusive_fold#expr()',
    'endfunction',
    'set fdm=expr fde=Mine()',
  ],
  ['auto', "let g:unobtrusive_fold = {'auto': 1}"],
  ['setup()', "lua require('unobtrusive_fold').setup({ auto = { '*.md' } })"],
]) {
  editorTest(
    `a vimrc with ${way} folds, and follows edits`,
    { vimrc, files, args: ['f.md'] },
    async (nvim) => {
      await nvim.expect(nvim.folds, FOLDS);
      await nvim.type('zo8Gzoo## B1<CR>b1<Esc>');
      await nvim.expect(nvim.folds, '1-7 6-7 8-11 9-11');
      assert.equal(await nvim.closed(), '6-7');
      await nvim.command('3delete');
      await nvim.expect(nvim.folds, '1-2 3-10');
      await nvim.command('undo');
      await nvim.expect(nvim.folds, '1-7 6-7 8-11 9-11');
      assert.deepEqual(await nvim.notices(), []);
    },
  );
}

editorTest(
  'asking the host about each line is right straight after an edit',
  { files, args: ['f.md'] },
  async (nvim) => {
    await nvim.command(
      "setlocal fdm=expr fde=rpcrequest(unobtrusive_fold#channel(),'foldexpr',bufnr(),v:lnum)",
    );
    await nvim.update();
    assert.deepEqual(await nvim.eval("[append(9, ['## C', 'c']), foldlevel(9), foldlevel(11)]"), [0, 1, 2]);
    assert.equal(
      await nvim.eval("[setline(2, '# x'), rpcrequest(unobtrusive_fold#channel(), 'foldexpr', 1, 2)][1]"),
      '>1',
    );
  },
);

editorTest(
  'a later command replaces an earlier one, and disable gives the options back',
  { files },
  async (nvim) => {
    await nvim.command('edit f.py', 'setlocal foldmethod=indent foldexpr=7', 'UnobtrusiveFoldChar x');
    assert.equal(await nvim.currentFolds(), '2-4');
    await nvim.command('UnobtrusiveFoldComment', 'split');
    assert.equal(await nvim.currentFolds(), '1-4 3-4');
    await nvim.command('UnobtrusiveFold toggle');
    assert.deepEqual(await nvim.eval("[&fdm, &fde, getwinvar(2, '&fdm')]"), ['indent', '7', 'indent']);
    await nvim.command('UnobtrusiveFold toggle | UnobtrusiveFold! update');
    assert.equal(await nvim.folds(), '1-4 3-4');
    assert.match(await nvim.call('execute', 'messages'), /expr \(comment\)/);
  },
);

editorTest('manual folds come back after disable', { files, args: ['f.md'] }, async (nvim) => {
  await nvim.command('3,5fold', '2,7fold', '2foldopen', 'UnobtrusiveFold enable');
  assert.equal(await nvim.currentFolds(), FOLDS);
  await nvim.command('call append(0, "x")', 'UnobtrusiveFold disable');
  assert.deepEqual([await nvim.folds(), await nvim.closed()], ['3-8 4-6', '4-6']);
});

editorTest('options come from the global table, the filetype and the buffer', { files }, async (nvim) => {
  await nvim.command(
    "let g:unobtrusive_fold = {'max_level': 1, 'filetypes': {'markdown': {'fold_heading': 0}}}",
  );
  await nvim.command('edit f.md', 'UnobtrusiveFold enable');
  assert.equal(await nvim.currentFolds(), '2-7 9-9');
  await nvim.command(
    "let b:unobtrusive_fold = {'fold_heading': v:true, 'levels': 'literal', 'max_level': 3}",
  );
  assert.equal(await nvim.currentFolds(), '1-7 6-7 6-7 8-9');
  await nvim.command('setlocal foldnestmax=1');
  await nvim.expect(nvim.folds, '1-7 8-9');
  assert.deepEqual(await nvim.notices(), []);
});

editorTest(
  'a wrong option or argument gets one message, and the rest works',
  { files, args: ['f.md'] },
  async (nvim) => {
    await nvim.lua("require('unobtrusive_fold').setup({ markdown = { lists = 'yes' }, max_level = 1 })");
    await nvim.command(
      'UnobtrusiveFold enable',
      'UnobtrusiveFold enable nope',
      'UnobtrusiveFoldChar ab',
      'UnobtrusiveFold nope',
    );
    assert.equal(await nvim.currentFolds(), '1-7 8-9');
    const notices = await nvim.notices();
    assert.equal(notices.length, 4);
    for (const expected of [
      /markdown\.lists is "yes"; it accepts true or false/,
      /"nope" is no source/,
      /not "ab"/,
      /"nope" is no action/,
    ]) {
      assert.match(notices.join('\n'), expected);
    }
  },
);

editorTest(
  'nothing happens over max_lines or with an empty commentstring',
  { files, args: ['f.md'] },
  async (nvim) => {
    await nvim.command('setlocal commentstring=', 'UnobtrusiveFoldComment');
    await nvim.command('let g:unobtrusive_fold_max_lines = 8', 'UnobtrusiveFoldChar #');
    assert.equal(await nvim.eval('&foldmethod'), 'manual');
    await nvim.command(
      'let g:unobtrusive_fold_max_lines = 9 | let g:unobtrusive_fold_max_prevlines = 1',
      'UnobtrusiveFoldChar #',
    );
    assert.equal(await nvim.currentFolds(), FOLDS);
  },
);

editorTest('folds follow a changed filetype', async (nvim) => {
  await nvim.open(['# a', 'x', '// # b', 'y'], 'markdown', 'UnobtrusiveFold enable');
  assert.equal(await nvim.currentFolds(), '1-4');
  await nvim.command('setlocal filetype=text');
  await nvim.expect(nvim.folds, '');
});

editorTest('a line highlighted as a comment is no heading, also after an edit above it', async (nvim) => {
  await nvim.open(['= a', '/*', '= b', '*/', '= c', 'x'], 'c', 'UnobtrusiveFoldChar =');
  assert.equal(await nvim.currentFolds(), '1-4 5-6');
  await nvim.command('call setline(2, "x")');
  assert.equal(await nvim.currentFolds(), '1-2 3-4 5-6');
});

editorTest('a tree-sitter comment is no heading either', async (nvim, context) => {
  await nvim.open(['= a', '--[[', '= b', ']]', '= c', 'x'], 'lua', 'setlocal syntax=');
  if (!(await nvim.lua('return (pcall(vim.treesitter.start))'))) return context.skip('no parser');
  await nvim.command('UnobtrusiveFoldChar =');
  assert.equal(await nvim.currentFolds(), '1-4 5-6');
});

editorTest('auto leaves alone what is not its business', { files }, async (nvim) => {
  await nvim.command("let g:unobtrusive_fold = {'auto': 1, 'exclude_filetypes': ['python']}", 'set modeline');
  nvim.write('own.md', [...DOCUMENT, '<!-- vim: set foldmethod=marker: -->']);
  const methodAfter = async (command) => {
    await nvim.command(command);
    return nvim.eval('&foldmethod');
  };
  assert.equal(await methodAfter('edit f.py'), 'manual');
  assert.equal(await methodAfter('edit own.md'), 'marker');
  assert.equal(await methodAfter('enew | setlocal buftype=nofile filetype=markdown'), 'manual');
  assert.equal(await methodAfter('diffsplit f.md'), 'diff');
  assert.equal(await methodAfter('diffoff | UnobtrusiveFold disable | edit!'), 'manual');
});

const FLOAT = "nvim_open_win(0, 0, {'relative': 'editor', 'row': 1, 'col': 1, 'width': 9, 'height': 5})";
for (const [window, command, since] of [
  ['split', 'split | setlocal foldmethod=marker', 7],
  ['tab', 'tab split | setlocal foldmethod=marker', 7],
  ['float', `call setwinvar(${FLOAT}, '&foldmethod', 'marker') | wincmd w`, 10],
]) {
  editorTest(
    `a method that is chosen at once for a new ${window} stands`,
    { files },
    async (nvim, context) => {
      if (!(await nvim.call('has', `nvim-0.${since}`))) return context.skip('no event tells of the window');
      await nvim.command('edit f.md', 'UnobtrusiveFold enable');
      const [folds, first] = [await nvim.currentFolds(), await nvim.call('win_getid')];
      await nvim.command(command);
      await nvim.idle();
      assert.equal(await nvim.eval('&foldmethod'), 'marker');
      await nvim.call('win_gotoid', first);
      assert.equal(await nvim.currentFolds(), folds);
    },
  );
}

for (const back of ['only | edit f.md', 'only | buffer #', 'wincmd p | close | diffoff | edit f.md']) {
  editorTest(
    `a file has its folds in the window of its diff's other side, by ${back}`,
    { files },
    async (nvim) => {
      await nvim.command('edit f.md', 'UnobtrusiveFold enable');
      const folds = await nvim.currentFolds();
      await nvim.command(`diffsplit ${nvim.write('other.md', ['# x', 'y'])}`);
      await nvim.idle();
      await nvim.command(back);
      await nvim.idle();
      assert.deepEqual([await nvim.eval('&foldmethod'), await nvim.currentFolds()], ['expr', folds]);
    },
  );
}

editorTest('close_kinds closes those folds once, wherever the cursor is', async (nvim) => {
  await nvim.command("let g:unobtrusive_fold = {'close_kinds': ['marker']}", 'set foldlevel=9');
  await nvim.open(['{{{', '}}}', '# a', 'x'], 'markdown', 'UnobtrusiveFold enable');
  await nvim.expect(nvim.closed, '1-2');
  await nvim.command('normal! zo', 'call append(4, "y")', 'UnobtrusiveFold update');
  assert.equal(await nvim.closed(), '');
});

editorTest(
  'Lua gets the folds, an event tells of new ones, and arguments complete',
  { files, args: ['f.md'] },
  async (nvim) => {
    await nvim.command('autocmd User UnobtrusiveFoldUpdated let g:seen = foldlevel(7)');
    await nvim.lua("require('unobtrusive_fold').enable({ 'markdown' })");
    await eventually(async () => assert.equal(await nvim.eval('g:seen'), 2));
    const [, second] = await nvim.lua("return require('unobtrusive_fold').folds(0)");
    assert.deepEqual(second, {
      first: 6,
      last: 7,
      level: 2,
      kind: 'section',
      source: 'markdown',
      title: 'A1',
      name: 'A1',
      id: 2,
    });
    assert.deepEqual(await nvim.call('getcompletion', 'UnobtrusiveFold ena', 'cmdline'), ['enable']);
    assert.deepEqual(await nvim.call('getcompletion', 'UnobtrusiveFold enable char marke', 'cmdline'), [
      'marker',
    ]);
  },
);

/** Numbered end markers come only inside a fold of their level: Vim's reading of stray ones is erratic. */
function markerDocument(random) {
  let level = 0;
  return random.list(16, () => {
    const number = 1 + random.int(3);
    const choices = { x: level, '{{{0': level, '{{{ }}}': level, [`{{{${number}`]: number };
    Object.assign(choices, {
      '{{{': level + 1,
      '{{{ {{{': level + 2,
      '}}}': level - 1,
      '}}} }}}': level - 2,
    });
    if (number <= level) choices[`}}}${number}`] = number - 1;
    const line = random.pick(['x', 'x', ...Object.keys(choices)]);
    level = Math.max(choices[line], 0);
    return line;
  });
}

editorTest("markers fold as Vim's own method does", async (nvim) => {
  for (const seed of seeds(150)) {
    const random = new Random(seed);
    const lines = markerDocument(random);
    await nvim.open(lines, 'text', 'setlocal foldmethod=marker');
    const levels = () => nvim.eval("map(range(1, line('$')), 'foldlevel(v:val)')");
    const [vimFolds, vimLevels] = [await nvim.folds(), await levels()];
    await nvim.command('UnobtrusiveFold enable marker', 'UnobtrusiveFold update');
    assert.deepEqual(await levels(), vimLevels, JSON.stringify(lines));
    // No 'foldexpr' can start several folds on the line after a one-line fold.
    const inexpressible = /\b(\d+)-\1 (\d+)-\d+ \2-/.test(vimFolds);
    if (!inexpressible) assert.equal(await nvim.folds(), vimFolds, JSON.stringify(lines));
  }
});

const MANUAL = '/usr/share/doc/nodejs/api';
editorTest(
  "Node's API manual folds as the reference parser reads it",
  { skip: !existsSync(join(MANUAL, 'fs.md')) },
  async (nvim) => {
    await nvim.command('filetype plugin off', 'syntax off');
    for (const name of readdirSync(MANUAL).filter((file) => file.endsWith('.md'))) {
      await nvim.command(`view ${join(MANUAL, name)}`, 'UnobtrusiveFoldChar #');
      assert.equal(await nvim.currentFolds(), referenceFolds(await nvim.lines()), name);
    }
  },
);

editorTest("enabling works with 'verbose' set", async (nvim) => {
  await nvim.open(['# A', 'a'], 'markdown', 'set verbose=1', 'UnobtrusiveFold enable');
  assert.equal(await nvim.currentFolds(), '1-2');
});
