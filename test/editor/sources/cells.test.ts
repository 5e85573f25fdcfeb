import { reading, scenario } from '../../support/scenario';

const vimrc = reading();
const SCRIPT = ['# %% Load', 'df = load()', 'df.head()', '# %% Plot', 'plot(df)', 'show()'];
const R = ['# Load ----', 'x <- 1', 'y <- 2', '# Plot ----', 'plot(x)', 'plot(y)'];
const SWIFT = ['// MARK: - One', 'let a = 1', 'let b = 2', '// MARK: - Two', 'let c = 3'];

scenario('percent cells fold', { files: { 'a.py': SCRIPT }, vimrc, folds: '1-3 4-6' });
scenario('R section comments fold', { files: { 'a.R': R }, vimrc, folds: '1-3 4-6' });
scenario('MARK comments are sections', { files: { 'a.swift': SWIFT }, vimrc, folds: '1-3 4-5' });

scenario('a run of imports ends at a cell', {
  files: { 'a.py': ['# %%', 'import a', 'import b', '', '# %%', 'import c', 'import d'] },
  vimrc,
  folds: '1-4 2-3 5-7 6-7',
});

scenario('motions, the breadcrumb and toc know cells', {
  files: { 'a.py': SCRIPT },
  vimrc,
  steps: [
    ']]',
    ":let g:at = [line('.'), v:lua.require'unobtrusive_fold'.breadcrumb()]<CR>",
    ':UnobtrusiveFold toc<CR>',
  ],
  values: { 'g:at': [4, 'Plot'], "map(getloclist(0), 'v:val.lnum')": [1, 4] },
});

scenario('the overview has a row for each cell, and an untitled one shows its first line', {
  files: { 'a.py': [...SCRIPT, '# %%', '', 'save(df)', 'done()'] },
  vimrc,
  steps: ['zS'],
  shows: ['# %% Load  3 lines', '# %% Plot  3 lines', '# %% save(df)  4 lines'],
});

scenario('a cell moves and is demoted', {
  files: { 'a.py': SCRIPT },
  vimrc,
  steps: ['z<Down>', 'z>'],
  text: [...SCRIPT.slice(3), '# %%% Load', ...SCRIPT.slice(1, 3)],
});

scenario('a new section of R gets its rule, and a demoted one keeps it', {
  files: { 'a.R': R },
  vimrc,
  steps: [':UnobtrusiveFold open<CR>', 'New<Esc>', 'z>'],
  text: [...R.slice(0, 3), '## New ----', ...R.slice(3)],
});

scenario('a mark has no other rank', { files: { 'a.swift': SWIFT }, vimrc, steps: ['z>'], text: SWIFT });
