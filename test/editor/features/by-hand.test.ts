import assert from 'node:assert/strict';
import { editorTest, Nvim } from '../../support/nvim';
import { repeated, scenario } from '../../support/scenario';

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

const SECTIONS = '# A|a1|a2|## B|b1|b2|# C|c1|c2|c3|c4|c5|# D|d1'.split('|');
const rewritten = (lines) => [{ write: { 'a.md': lines } }, ':edit!<CR>'];
for (const [what, steps, closed] of [
  ['a reload that changes both sides', rewritten([...SECTIONS.toSpliced(1, 0, 'new'), 'end']), '10-12'],
  [
    'a reload that wraps it',
    rewritten(['top', ...SECTIONS.toSpliced(8, 3, '"c2" c3', 'c4;'), 'end']),
    '10-11',
  ],
  ['a reload without its text', rewritten(['top', ...SECTIONS.toSpliced(8, 3), 'end']), ''],
  ['a filter that changes each line', [':%!sed "s/^c/x/; s/$/./; 1i top"<CR>'], '10-12'],
  ['a move of its section', ['7Gz<Up>'], '3-5'],
  ['a cut and a put', ['9Gdd', '2Gp'], '3-5'],
  ['a cut and undo', ['9Gdd', 'u'], '9-11'],
]) {
  const made = [':9,11UnobtrusiveFold create<CR>gg', ...steps];
  scenario(`a fold by hand follows ${what}`, { ...byHand, files: { 'a.md': SECTIONS }, steps: made, closed });
}

for (const [what, block] of [
  ['', (i) => ['', `x${i}`, `y${i}`, `z${i}`]],
  [', among equal blocks', () => ['', 'x', 'y', 'z']],
]) {
  scenario(`a fold by hand follows a long :global${what}`, {
    ...byHand,
    files: { 'a.md': repeated(100, block) },
    steps: [':42,44UnobtrusiveFold create<CR>', ':silent g/^$/d<CR>'],
    closed: '31-33',
  });
}

editorTest(
  'persist keeps a fold by hand on its text',
  { files: { 'a.md': SECTIONS } },
  async (home, context) => {
    const visit = async (...commands) => {
      const vimrc = [setup("persist = true, start = 'open'")];
      const nvim = await Nvim.start({ dir: home.dir, vimrc, args: ['a.md'] });
      context.after(() => nvim.stop());
      await nvim.command('UnobtrusiveFold update', ...commands);
      const closed = await nvim.closed();
      nvim.client.notify('nvim_command', ['qall']);
      await nvim.exited;
      return closed;
    };
    await visit('9,11UnobtrusiveFold create', '1');
    assert.equal(await visit(), '9-11');
    home.write('a.md', ['top', ...SECTIONS]);
    assert.equal(await visit('2,3UnobtrusiveFold create'), '2-3 10-12');
    home.write('a.md', SECTIONS.toSpliced(0, 2));
    assert.equal(await visit(), '7-9');
    assert.equal(await visit('7', 'UnobtrusiveFold delete'), '');
    assert.equal(await visit(), '');
  },
);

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
