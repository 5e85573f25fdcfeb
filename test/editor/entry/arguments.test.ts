// Arguments and their completion.
import assert from 'node:assert/strict';
import { editorTest } from '../../support/nvim';
import { scenario, sections } from '../../support/scenario';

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
