import assert from 'node:assert/strict';
import { test } from 'node:test';
import { folder } from '../../support/fold';

const withOptions = (options) => folder({ options });
const DOCUMENT = ['# T', '', '## a', 'x', '', '', '#### b', 'x', '', '## c', ''];

test('trailing_blank leaves one blank line before the next heading', () => {
  assert.equal(withOptions({ trailing_blank: 'show' })(...DOCUMENT), '1-11 3-8 7-8 10-11');
});

test('without fold_heading only the body folds, below an underline too', () => {
  const folds = withOptions({ fold_heading: false });
  assert.equal(folds(...DOCUMENT), '2-11 4-9 8-9 11-11');
  assert.equal(folds('A', '===', 'x', 'y', '# empty'), '3-4');
});

test('min_level and max_level choose the headings that fold', () => {
  assert.equal(withOptions({ min_level: 2 })(...DOCUMENT), '3-9 7-9 10-11');
  assert.equal(withOptions({ max_level: 2 })(...DOCUMENT), '1-11 3-9 10-11');
});

test('literal levels open a fold for each skipped rank', () => {
  assert.equal(withOptions({ levels: 'literal' })(...DOCUMENT), '1-11 3-9 7-9 7-9 10-11');
});

test('foldnestmax cuts the depth', () => {
  assert.equal(folder({ foldnestmax: 1 })(...DOCUMENT), '1-11');
});

test('a run of any character is a heading, and a dedent ends its section', () => {
  const folds = folder({ filetype: 'text', request: { sources: ['char'], char: '§' } });
  assert.equal(folds('§ a', '\t§§ b', '        x', '', 'y', '§§§ c', 'z'), '1-7 2-3 6-7');
});

test('with a bang, indented paragraphs fold under the line before them', () => {
  const folds = folder({ filetype: 'text', request: { sources: ['char'], char: '=', indented: true } });
  assert.equal(folds('= a', 'b', '  c', '    d', '  e', '', 'f'), '1-7 2-5 3-4');
});

test('a comment is a heading when its leader goes on', () => {
  const folds = (commentstring) =>
    folder({ filetype: 'c', commentstring, request: { sources: ['comment'] } });
  assert.equal(folds('/*%s*/')('/** a */', '/**/', '/*** b */', '/* c */', '/**', ' */'), '1-4 3-4 5-6');
  assert.equal(folds('-- %s')('-- no', '--- a', '---- b', 'x'), '2-4 3-4');
  assert.equal(folds('" %s')('"" a', 'x'), '1-2');
  assert.equal(folds('')('## a', 'x'), '');
});
