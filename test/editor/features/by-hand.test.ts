import assert from 'node:assert/strict';
import { editorTest } from '../../support/nvim';
import { scenario } from '../../support/scenario';

const setup = (options) => `lua require('unobtrusive_fold').setup({ auto = true, ${options} })`;

const byHand = {
  files: { 'a.md': ['# A', 'w', 'x', 'y', 'z'] },
  vimrc: [setup('keys = true'), 'set foldlevelstart=99'],
};
for (const [what, steps, folds, closed] of [
  ['over a motion follows edits', ['3Gzfj', 'ggo<Esc>dd', 'ggo<Esc>'], '1-6 4-5', '4-5'],
  ['over a selection', ['2GVjzf'], '1-5 2-3', '2-3'],
  ['over a range', [':2,4UnobtrusiveFold create<CR>'], '1-5 2-4', '2-4'],
  ['from Lua', [":lua require('unobtrusive_fold').create(2, 4)<CR>"], '1-5 2-4', '2-4'],
  ["on a heading's line", ['zfj'], '1-5 1-2', '1-2'],
  ['in a macro', [":let @q = '2Gzfj4Gzfj'<CR>@q"], '1-5 2-3 4-5', '2-3 4-5'],
  ['outlasts a reload', ['3Gzfjgg', ':edit<CR>'], '1-5 3-4', '3-4'],
  ['is deleted, the outer one first', ['3Gzfj2Gzf2j', 'zd'], '1-5 3-4', '3-4'],
  ["is Neovim's own under another method", [':UnobtrusiveFold disable<CR>', '2Gzfj4Gzfjzd'], '2-3', '2-3'],
]) {
  scenario(`a fold by hand ${what}`, { ...byHand, steps, folds, closed });
}

const FIVE = ['# A', 'abc', 'def', 'ghi', 'jkl'];
for (const [what, steps, last] of [
  ['a change', ['2Gx', '3Gzfj'], 'kl'],
  ['a change, after a selection', ['2Gvld', '3GVjzf'], 'l'],
  ["another plugin's operator", [':set operatorfunc=Mark<CR>2Gg@l', '3Gzfj'], 'marked'],
]) {
  scenario(`after zf the dot repeats ${what}`, {
    files: { 'a.md': FIVE },
    vimrc: [...byHand.vimrc, 'function Mark(type)', "call setline('.', 'marked')", 'endfunction'],
    steps: [...steps, '5G0.'],
    closed: '3-4',
    values: { 'getline(5)': last },
  });
}

scenario("zd leaves a source's fold", {
  ...byHand,
  steps: ['zd'],
  folds: '1-5',
  shows: ['No fold made by hand here'],
});

editorTest('a fold by hand outlasts the host', { ...byHand, args: ['a.md'] }, async (nvim) => {
  await nvim.command('3,4UnobtrusiveFold create', 'call append(1, "new")', 'UnobtrusiveFold update');
  await nvim.lua("require('unobtrusive_fold').folds(0)");
  const pid = await nvim.hostPid();
  process.kill(pid, 'SIGKILL');
  await nvim.expect(async () => (await nvim.hostPid()) !== pid, true);
  assert.deepEqual([await nvim.currentFolds(), await nvim.closed()], ['1-6 4-5', '4-5']);
});
