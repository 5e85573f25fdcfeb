// Arguments and their completion.
import assert from 'node:assert/strict';
import { editorTest } from '../../support/nvim';
import { AUTO_OPEN, scenario, sections } from '../../support/scenario';

const three = { 'a.md': sections(3) };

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

for (const [command, folds] of [
  [':Fold a[', '1-2 3-4'],
  [':Fold \\%#=1^a', '1-2 3-4'],
  ['/a[<CR>:UnobtrusiveFold search', '2-2 4-4'],
  ['/\\%#=1x<CR>:UnobtrusiveFold search', '1-1 3-3'],
]) {
  scenario(`a regex that / accepts: ${command}`, {
    files: { 'a.txt': ['a[1', 'x', 'a[2', 'x'] },
    steps: [`${command}<CR>`],
    folds,
  });
}

for (const action of ['toc', 'toc *.md', 'doctor']) {
  editorTest(
    `${action} in the command-line window gets a message`,
    { files: three, args: ['a.md'] },
    async (nvim) => {
      await nvim.type(`q::UnobtrusiveFold ${action}<CR>`);
      assert.match(String(await nvim.notices()), /does not work in the command-line window$/);
    },
  );
}

for (const range of ['1,2', '%', 'Vj:']) {
  editorTest(
    `an action that takes no range refuses ${range}`,
    { files: three, args: ['a.md'] },
    async (nvim) => {
      await nvim.type(`${range.includes(':') ? range : `:${range}`}UnobtrusiveFold open<CR>`);
      assert.match(String(await nvim.notices()), /open takes no range$/);
      assert.deepEqual(await nvim.lines(), three['a.md']);
    },
  );
}

for (const [command, line] of [
  ['2UnobtrusiveFold next', 7],
  ['0UnobtrusiveFold next', 4],
  ['UnobtrusiveFold 99 next', 7],
]) {
  scenario(`a count: ${command}`, {
    files: three,
    steps: [`:${command}<CR>`],
    values: { 'line(".")': line },
  });
}

scenario('the command takes a Visual range', {
  files: { 'a.md': ['# A', 'a', 'b', 'c', 'd'] },
  vimrc: AUTO_OPEN,
  steps: ['2GVj', ':UnobtrusiveFold create<CR>'],
  closed: '2-3',
});

editorTest('every action has its function and its completion', async (nvim) => {
  const lacking = await nvim.lua(`
    local actions, lacking = require('unobtrusive_fold.actions'), {}
    for name, action in pairs(actions.all) do
      for _, needed in ipairs({ (name:gsub('-', '_')), action.complete }) do
        lacking[#lacking + 1] = type(actions.module(action)[needed]) ~= 'function' and needed or nil
      end
    end
    return table.concat(lacking, ' ')`);
  assert.equal(lacking, '');
});
