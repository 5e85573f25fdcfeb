import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../support/nvim';
import { scenario, sections } from '../../support/scenario';

const three = { 'a.md': sections(3) };

for (const options of ['', "start = 'definitions'"]) {
  scenario(`views that autocommands save and load come back ${options}`, {
    files: { ...three, 'b.md': sections(1) },
    vimrc: [
      `lua require('unobtrusive_fold').setup({ auto = true, ${options} })`,
      'autocmd BufWinLeave *.md mkview',
      'autocmd BufWinEnter *.md silent! loadview',
    ],
    steps: ['4Gzogg', ':edit b.md | bwipeout a.md<CR>', ':edit a.md<CR>'],
    closed: '1-3 7-9',
  });
}

scenario('a session with a long file in a tab behind', {
  files: { ...three, 'long.md': sections(2000) },
  args: ['-p', 'a.md', 'long.md'],
  steps: ['gt4GzogT', ':mksession<CR>', ':silent %bwipeout<CR>', ':silent source Session.vim<CR>', 'gt'],
  values: {
    '[winnr(), win_gettype(), foldclosed(1), foldclosed(4), foldclosed(6000)]': [1, '', 1, -1, 5998],
  },
});

for (const name of readdirSync(join(root, 'test/samples/views'))) {
  scenario(`the saved ${name} opens`, {
    files: {
      'f.txt': ['= A', 'a', '== B', 'b', '= C', 'c'],
      [name]: readFileSync(join(root, 'test/samples/views', name)),
    },
    vimrc: [],
    steps: [`:source ${name}<CR>`],
    folds: '1-4 3-4 5-6',
    closed: '3-4 5-6',
  });
}
