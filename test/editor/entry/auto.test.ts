import assert from 'node:assert/strict';
import { editorTest } from '../../support/nvim';
import { scenario } from '../../support/scenario';

const DOCUMENT = ['# A', 'a', '# B', 'b'];
const NAMES = ['a.md', 'B.MD', 'docs/c.md', 'docs/deep/d.txt', 'e,f.txt'];
const PATTERNS = [
  '*.md',
  'docs/*.md',
  '*/docs/*',
  '*.txt,a.*',
  '*.{md,txt}',
  'e\\,f.txt',
  '$PLACE/*.txt',
  '?.MD',
  '[ab].*,',
];

editorTest(
  "auto's patterns match as an autocommand's do",
  { files: Object.fromEntries(NAMES.map((name) => [name, DOCUMENT])), env: { PLACE: 'docs' } },
  async (nvim) => {
    for (const pattern of PATTERNS) {
      await nvim.lua("require('unobtrusive_fold').setup({ auto = { ... } })", pattern);
      await nvim.command(
        'augroup twin',
        'autocmd!',
        `autocmd BufRead ${pattern} let b:matched = 1`,
        'augroup END',
      );
      for (const option of ['nofileignorecase', 'fileignorecase']) {
        for (const name of NAMES) {
          await nvim.command(`set ${option}`, `edit ${name}`);
          const [matched, method] = await nvim.eval("[exists('b:matched'), &foldmethod]");
          assert.equal(method, matched ? 'expr' : 'manual', `${pattern} on ${name} with ${option}`);
          await nvim.command('bwipeout');
        }
      }
    }
  },
);

const BY_COMMAND = ['syntax enable', 'autocmd FileType markdown UnobtrusiveFoldChar #'];

scenario('the doctor says why a FileType autocommand missed the first file', {
  since: 12,
  files: { 'f.md': DOCUMENT },
  vimrc: BY_COMMAND,
  values: {
    "execute('UnobtrusiveFold doctor') =~ 'did not run.*`syntax enable`.*`filetype on`.*Fix: :edit$'": 1,
  },
});

for (const [what, vimrc, steps] of [
  ['after :edit', BY_COMMAND, [':edit<CR>']],
  ['under `filetype on`', ['filetype on', ...BY_COMMAND], []],
]) {
  scenario(`a FileType autocommand below \`syntax enable\` folds ${what}`, {
    files: { 'f.md': DOCUMENT },
    vimrc,
    steps,
    folds: '1-2 3-4',
  });
}
