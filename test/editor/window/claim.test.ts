// Who holds a window's fold options.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { editorTest } from '../../support/nvim';
import { AUTO, AUTO_OPEN, scenario, sections } from '../../support/scenario';

const three = { 'a.md': sections(3) };

const python = ['def a():', '    x()', '    y()', '', 'def b():', '    z()'];

const lua = ['local function a()', '  x()', 'end', '', 'local function b()', '  y()', 'end'];

for (const [way, ...steps] of [
  [':edit', ':edit<CR>'],
  ['autoread', { write: { 'a.lua': [...lua, ''] } }, ':checktime<CR>'],
  ['a new FileType event', ':set filetype=lua<CR>'],
]) {
  scenario(`the window stays ours through ${way}`, {
    files: { 'a.lua': lua },
    vimrc: [...AUTO_OPEN, 'autocmd VimEnter * autocmd FileType lua setlocal foldmethod=expr foldexpr=0'],
    steps: ['5Gzcgg', ...steps],
    closed: '5-7',
    values: { '&foldexpr =~? "unobtrusive"': 1 },
  });
}

scenario('the window stays ours through an autocommand on reading a file of no type', {
  files: { notes: ['a {{{', 'b', '}}}'] },
  vimrc: [AUTO, 'autocmd BufReadPost * setlocal foldmethod=indent'],
  steps: [':edit<CR>'],
  folds: '1-3',
});

scenario('AsciiDoc keeps our folds through :edit', {
  files: { 'a.adoc': ['== A', 'x', '', '== B', 'y'] },
  steps: [':edit<CR>'],
  folds: '1-3 4-5',
});

scenario("a vimrc's 'foldexpr' outlasts Neovim's ftplugin, but not the user's", {
  files: { 'a.lua': lua, 'a.py': python },
  vimrc: ['set fdm=expr fde=unobtrusive_fold#expr()', 'autocmd FileType python setlocal fdm=indent'],
  steps: [':split a.py<CR>', '<C-w>p'],
  values: { '[&foldexpr, getwinvar(1, "&foldmethod")]': ['unobtrusive_fold#expr()', 'indent'] },
});

scenario('a method that the user sets stays, in a split too', {
  files: { 'a.lua': lua },
  steps: [':setlocal foldmethod=indent<CR>', ':edit<CR>', ':split<CR>', ':set ft=lua<CR>'],
  values: { '[&foldmethod, getwinvar(2, "&foldmethod")]': ['indent', 'indent'] },
});

scenario('a modeline that a reload brings keeps its method', {
  files: three,
  vimrc: [AUTO, 'set modeline'],
  steps: [{ write: { 'a.md': [...sections(3), '<!-- vim: set fdm=marker: -->'] } }, ':edit<CR>'],
  values: { '&foldmethod': 'marker' },
});

editorTest('every ftplugin that touches a fold option leaves our folds after :edit', async (nvim) => {
  const folder = join(await nvim.eval('$VIMRUNTIME'), 'ftplugin');
  const texts = readdirSync(folder)
    .filter((file) => /^\w+\.(vim|lua)$/.test(file))
    .map((file) => [file.replace(/\..*/, ''), readFileSync(join(folder, file), 'latin1')])
    .filter(([, text]) =>
      /fold(method|expr|level|enable|marker|nestmax|minlines)|\b(fdm|fde|fdl|fen)\b/.test(text),
    );
  assert.ok(texts.length > 10);
  await nvim.command("let g:unobtrusive_fold = {'auto': 1, 'sources': ['pair']}");
  for (const [filetype, text] of texts) {
    // Most fold only when a variable asks them to.
    for (const [name] of text.matchAll(/(?<=g:|get\(g:, *['"]|exists\(['"])\w*fold\w*/g)) {
      await nvim.command(`let g:${name} = 1`);
    }
    await nvim.command(`autocmd BufRead *.x-${filetype} setlocal filetype=${filetype}`);
    await nvim.command(
      `silent! edit ${nvim.write(`f.x-${filetype}`, ['==>a', 'x', '<==a'])}`,
      'silent! edit',
    );
    await nvim.idle();
    if ((await nvim.eval('&buftype')) === '') assert.equal(await nvim.folds(), '1-3', filetype);
  }
  await nvim.command('messages clear');
});

scenario('folds start when a diff ends', {
  files: { 'a.md': sections(2), 'b.md': sections(3) },
  args: ['-d', 'a.md', 'b.md'],
  steps: [':diffoff!<CR>', ':only<CR>'],
  folds: '1-3 4-6',
});

scenario("a modeline's 'foldexpr' folds from the sandbox", {
  files: { 'a.md': [...sections(2), '<!-- vim: set fdm=expr fde=unobtrusive_fold#expr(): -->'] },
  vimrc: ['set modeline modelineexpr'],
  folds: '1-3 4-7',
  values: { 'luaeval("notices")': [] },
});

editorTest(
  'the doctor names a script that holds our window',
  { files: three, args: ['a.md'], vimrc: [AUTO] },
  async (nvim) => {
    await nvim.command(`source ${nvim.write('other.vim', ['setlocal foldexpr=1'])}`);
    const [{ problem }] = await nvim.lua("return require('unobtrusive_fold').doctor()");
    assert.match(problem, /Folds are enabled here, but 'foldexpr' is 1 \(.*other\.vim/);
  },
);

const long = { 'a.md': sections(1), 'long.md': sections(2000) };
const inLongFile = { '[winnr(), win_gettype(), expand("%"), foldclosedend(5998)]': [1, '', 'long.md', 6000] };

scenario('a long file in a tab behind', {
  files: long,
  args: ['-p', 'a.md', 'long.md'],
  steps: ['gt'],
  values: inLongFile,
});

scenario('a long file that reloads in a tab behind', {
  files: long,
  args: ['long.md'],
  steps: [':vsplit a.md | wincmd x | tab split<CR>', ':edit!<CR>', 'gT'],
  values: inLongFile,
});
