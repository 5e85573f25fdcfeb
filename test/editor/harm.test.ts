// What must never happen, whatever else goes wrong.
import assert from 'node:assert/strict';
import { editorTest, eventually } from '../support/nvim';
import { AUTO, scenario, sections } from '../support/scenario';

scenario('completion keeps a file name as text', {
  files: { 'a.md': sections(1), 'notes`touch RAN`/b.md': sections(1) },
  steps: [':UnobtrusiveFold toc no<Tab>', 'b<Tab>', '<CR>'],
  values: { 'filereadable("RAN")': 0, 'map(getqflist(), "v:val.text")': ['# s0'] },
});

editorTest('completion runs no typed backticks, and offers no second command', async (nvim) => {
  await nvim.open(['# a\0echo', 'x', '# b | c', 'y'], 'markdown', 'UnobtrusiveFold enable');
  await nvim.call('getcompletion', 'UnobtrusiveFold toc x`touch RAN`', 'cmdline');
  assert.equal(await nvim.call('filereadable', 'RAN'), 0);
  assert.deepEqual(await nvim.call('getcompletion', 'UnobtrusiveFold goto ', 'cmdline'), ['b | c']);
});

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

for (const [what, keys] of [
  ['a macro', ':let @q = ":UnobtrusiveFold update\\n:let g:ran = 1\\n"<CR>@q'],
  [':global', ':global/^a/execute "UnobtrusiveFold update" | let g:ran = 1<CR>'],
  ['a Lua loop', ":lua for _ = 1, 2 do require('unobtrusive_fold').update() vim.g.ran = 1 end<CR>"],
]) {
  const options = { files: { 'a.md': sections(3) }, args: ['a.md'], vimrc: [AUTO] };
  editorTest(`CTRL-C ends the wait for a suspended host, and ${what}`, options, async (nvim, context) => {
    await nvim.update();
    const waiting = await nvim.suspendHost(context);
    await nvim.command('call setline(5, "text")');
    await nvim.request('nvim_input', keys);
    await eventually(() => assert.ok(waiting()));
    await nvim.type('<C-c>');
    assert.deepEqual(await nvim.eval('[exists("g:ran"), mode()]'), [0, 'n']);
    assert.deepEqual(await nvim.notices(), []);
    await nvim.command('messages clear');
  });
}
