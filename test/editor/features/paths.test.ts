// Paths in other spellings. Windows is imitated.
import assert from 'node:assert/strict';
import { editorTest, Nvim } from '../../support/nvim';
import { scenario } from '../../support/scenario';

const WINDOWS = "lua require('unobtrusive_fold.base.path').is_windows = true";
const completes = (typed) => `getcompletion('UnobtrusiveFold toc ${typed}', 'cmdline')`;

scenario('toc reads a modified buffer through a linked folder', {
  files: { 'real/f.md': ['# Old', 'a'] },
  steps: [":call system('ln -s real link')<CR>", 'zRcc# New<Esc>', ':UnobtrusiveFold toc link/*.md<CR>'],
  values: { "map(getqflist(), 'v:val.text')": ['# New'] },
});

scenario('toc completes under a home whose path has a backslash', {
  files: { 'f.md': ['# A'], 'h\\me/notes/n.md': ['# N'] },
  vimrc: ["let $HOME = getcwd() . '/h\\me'"],
  values: { [completes('~/')]: ['~/notes/'], [completes('$HOME/n')]: ['$HOME/notes/'] },
});

editorTest(
  'on Windows, toc completes after backslashes',
  { files: { 'a/my notes/n.md': [] }, vimrc: [WINDOWS] },
  async (nvim) => {
    assert.deepEqual(await nvim.eval(completes('a\\')), ['a\\my\\ notes/']);
    assert.deepEqual(await nvim.eval(completes('a\\my\\ notes\\n')), ['a\\my\\ notes\\n.md']);
  },
);

const DOCUMENT = ['# A', 'a', '# B', 'b'];
const files = { 'Notes/F.md': DOCUMENT, 'notes\\f.md': DOCUMENT };

editorTest(
  'on Windows, persist finds a released file, and then under any spelling',
  { files },
  async ({ dir }, context) => {
    const visit = async (file, system, keys) => {
      const vimrc = ["let g:unobtrusive_fold = {'auto': 1, 'persist': 1}", ...system];
      const nvim = await Nvim.start({ dir, vimrc, args: [file] });
      context.after(() => nvim.stop());
      await nvim.update();
      const closed = await nvim.closed();
      await nvim.type(keys);
      nvim.client.notify('nvim_command', ['qall']);
      await nvim.exited;
      return closed;
    };
    assert.equal(await visit('Notes/F.md', [], 'zo'), '1-2 3-4');
    assert.equal(await visit('Notes/F.md', [WINDOWS], 'zcGzo'), '3-4');
    assert.equal(await visit('notes\\f.md', [WINDOWS], ''), '1-2');
  },
);
