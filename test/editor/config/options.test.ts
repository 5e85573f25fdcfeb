// One case for each option of the sources, fold text and citations that no other test sets.
import assert from 'node:assert/strict';
import { editorTest } from '../../support/nvim';

const setup = (nvim, options) => nvim.lua(`require('unobtrusive_fold').setup({ ${options} })`);

editorTest("the sources' own options count", async (nvim) => {
  for (const [options, filetype, command, text, folds] of [
    [
      "outline = { symbol = '*' }",
      'c',
      'UnobtrusiveFold enable outline',
      '// * A|// # no|// ** B|x',
      '1-4 3-4',
    ],
    ["outline = { template = ';; %s' }", 'c', 'UnobtrusiveFold enable outline', '// # no|;; # A|x', '2-3'],
    [
      String.raw`pair = { start = [[on \(\w\+\)]], stop = [[off \(\w\+\)]] }`,
      'text',
      'UnobtrusiveFold enable pair',
      'on a|off b|off a|x',
      '1-3',
    ],
    ["pattern = { start = '^a', stop = '^z' }", 'text', 'Fold', 'a|b|z|c|a|b', '1-3 5-6'],
    ['', 'text', 'Fold', 'a {!!|{{{{|b|}}}}|c', '1-5 2-4'],
    ['pattern = { subfolds = false }', 'text', 'Fold', 'a {!!|{{{{|b|}}}}|c', '1-5'],
    ['', 'java', 'Fold', '@Test|public void a() {|  if (x) {|  }|}|private int b() {|}', '1-5 3-4 6-7'],
    ['syntax = { closing_line = false }', 'c', 'UnobtrusiveFold enable', 'int f() {|  a();|}', '1-2'],
    [
      'markdown = { code_blocks = true }',
      'markdown',
      'UnobtrusiveFold enable',
      '```c|int f() {|}|```',
      '1-4 2-3',
    ],
  ]) {
    await setup(nvim, options);
    await nvim.open(text.split('|'), filetype, command);
    assert.equal(await nvim.currentFolds(), folds, `${options} ${text}`);
  }
});

editorTest('a location list folds, and open-warnings opens errors too', async (nvim) => {
  const entries = ['E', 'W', ''].flatMap((type, at) => Array(10).fill({ filename: `f${at}`, lnum: 1, type }));
  await nvim.call('setloclist', 0, entries);
  await nvim.command('lopen', 'UnobtrusiveFold enable');
  await nvim.expect(nvim.closed, '1-10 11-20 21-30');
  await nvim.command('UnobtrusiveFold open-warnings');
  assert.equal(await nvim.closed(), '21-30');
});

editorTest("fold text's own options count", async (nvim) => {
  for (const [options, text, expected] of [
    ['keep_indentation = false', '  a|b', 'a'],
    ["comment_signs = 'spaces'", '// a|// b', '   a'],
    ['comment_signs = false', '// a|// b', '// a'],
    ["add_close_pattern = 'last_line'", 'f({|a|}, 1);', 'f({ ... }, 1);'],
    ["add_close_pattern = true, matchup_patterns = { { 'on', 'off' } }", 'on (|a|off', 'on ( ... off'],
    ["left = { function(fold) return fold.first .. '-' .. fold.last end }", 'a|b', '1-2'],
  ]) {
    await setup(nvim, `text = { right = {}, fill_char = ' ', ${options} }`);
    await nvim.open(text.split('|'), 'c', 'setlocal foldtext=unobtrusive_fold#text()', '%fold');
    assert.equal((await nvim.call('foldtextresult', 1)).trimEnd(), expected, options);
  }
});

editorTest(
  'each place of citations can be switched off, down to the texmf tree',
  { args: ['d/doc.md'] },
  async (nvim) => {
    const places = {
      front_matter: 'd/sub/named.bib',
      same_name: 'd/doc.bib',
      folder: 'd/other.bib',
      pandoc: '.home/DATA/pandoc/default.bib',
      texmf: 'tex/bibtex/bib/deep/a.bib',
    };
    for (const [place, path] of Object.entries(places)) nvim.write(path, `@book{${place}, title = {T}}`);
    await nvim.command(`let $TEXMFHOME = '${nvim.dir}/tex'`);
    await nvim.call('setline', 1, ['---', 'bibliography: sub/named.bib', '---']);
    const keys = async () => (await nvim.call('unobtrusive_fold#cite', 0, '')).map(({ word }) => word);
    const off = [];
    for (const place of Object.keys(places)) {
      assert.deepEqual(await keys(), place === 'folder' ? ['folder', 'same_name'] : [place]);
      off.push(`${place} = false`);
      await setup(nvim, `cite = { search = { ${off} } }`);
    }
    assert.deepEqual(await keys(), []);
  },
);

editorTest('a changed variable counts from the next edit, though nothing waits for it', async (nvim) => {
  await nvim.open(['# a', '## b', 'text'], 'markdown', 'UnobtrusiveFold enable');
  assert.equal(await nvim.currentFolds(), '1-3 2-3');
  await nvim.command(
    'set eventignore=all',
    "let b:unobtrusive_fold = {'min_level': 2}",
    "call append(3, 'more')",
  );
  await nvim.expect(nvim.folds, '2-4');
});
