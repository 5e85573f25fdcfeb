import assert from 'node:assert/strict';
import { editorTest } from '../../support/nvim';
import { Random, seeds } from '../../support/random';
import { scenario } from '../../support/scenario';

const vimrc = ["lua require('unobtrusive_fold').setup({ auto = true, keys = true, start = 'open' })"];

scenario('move-down keeps the closed section that it passes closed', {
  files: { 'a.md': ['# A', '', 'a', '', '# B', '', 'b', '', '# C', '', 'c'] },
  vimrc,
  steps: ['zM', 'z<Down>'],
  text: ['# B', '', 'b', '', '# A', '', 'a', '', '# C', '', 'c'],
  closed: '1-4 5-8 9-11',
});

const CLOSED_TITLES = `local titles = {}
  for line = 1, vim.fn.line('$') do
    titles[#titles + 1] = vim.fn.foldclosed(line) == line and vim.fn.getline(line) or nil
  end
  table.sort(titles)
  return titles`;

editorTest('a move opens and closes no section', { vimrc }, async (nvim) => {
  for (const seed of seeds(12)) {
    const random = new Random(seed);
    const section = (title) => [title, 'text', ...random.pick([[], [''], [''], ['', '']])];
    const lines = [0, 1, 2, 3]
      .flatMap((n) => [`# s${n}`, `## t${n}`].slice(0, 1 + random.int(2)))
      .flatMap(section);
    await nvim.open(lines, 'markdown', 'UnobtrusiveFold update', 'normal! zR');
    for (let line = lines.length; line > 0; line--) {
      if (lines[line - 1][0] === '#' && random.int(3) > 0) await nvim.command(`${line}foldclose`);
    }
    const closed = await nvim.lua(CLOSED_TITLES);
    await nvim.call('cursor', lines.indexOf(`# s${random.int(4)}`) + 1, 1);
    const keys = Array.from({ length: 3 }, () => random.pick(['z<Down>', 'z<Up>', '2z<Down>', '2z<Up>']));
    for (const key of keys) {
      await nvim.type(key);
      await nvim.update();
      assert.deepEqual(await nvim.lua(CLOSED_TITLES), closed, `seed ${seed}: ${key} of ${keys}`);
    }
  }
});
