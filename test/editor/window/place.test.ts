// The cursor and the view go back after an edit or a reload only if the user has not moved them since.
import { AUTO, functions, scenario, sections } from '../../support/scenario';

const OPEN = "lua require('unobtrusive_fold').setup({ auto = true, start = 'open' })";

for (const [folds, prelude] of [
  ['all folds open', ''],
  ['a fold closed', 'Gzc'],
]) {
  const after = (title, files, steps, values) =>
    scenario(`with ${folds}, ${title}`, {
      files,
      vimrc: [OPEN, 'nnoremap U uzz'],
      steps: [`:UnobtrusiveFold update<CR>${prelude}`, ...steps],
      values,
    });
  const long = { 'a.c': functions(2000) };
  const changed = { write: { 'a.c': ['', ...functions(2000)] } };
  for (const keys of [':edit!<CR>gg', ':edit! +1<CR>', ':edit! | 1<CR>']) {
    after(`${keys} stays on line 1`, long, ['53G', changed, keys], { 'line(".")': 1 });
  }
  const short = { 'a.md': sections(70) };
  after('zz after an undo is kept', short, ['61Gzt', 'dd', 'U'], { 'line("w0")': 48 });
  after('zb after a cut is kept', short, ['61Gzt', 'ddzb'], { 'line("w0")': 34 });
  after('zt after a reload is kept', short, ['20G', ':edit!<CR>zt'], { 'line("w0")': 20 });
  after('a scroll in Insert mode is kept', short, ['61Gzt', 'o# x<C-o>zb<Up><Esc>'], { 'line("w0")': 35 });
  after("a script's view is kept", short, ['61Gzt', ':61s/#/##/ | call winrestview({"topline": 50})<CR>'], {
    'line("w0")': 50,
  });
}

for (const [keys, top] of [
  ['zt', 19],
  ['<C-e>', 4],
  ['j', 1],
]) {
  scenario(`${keys} straight after a reload starts from the first line on top`, {
    files: { 'a.md': sections(12) },
    steps: ['19Gzv', `:edit<CR>${keys}`],
    values: { 'line("w0")': top },
  });
}

scenario('with all folds open, a reload leaves the cursor on its line number', {
  files: { 'a.c': functions(3) },
  vimrc: [AUTO, 'set foldlevelstart=99'],
  steps: ['8G', { write: { 'a.c': ['', '', ...functions(3)] } }, ':edit!<CR>'],
  values: { 'line(".")': 8 },
});
