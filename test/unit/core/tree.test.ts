import assert from 'node:assert/strict';
import { test } from 'node:test';
import { mergeRanges, separateSiblings } from '../../../src/core/tree';
import { folder, show } from '../../support/fold';

/** Reads '1-5 2-3!', where `!` marks an explicit range. */
const parse = (text) =>
  text.split(' ').map((range) => {
    const [start, end] = range.match(/\d+/g).map((number) => number - 1);
    return { start, end, kind: 'block', explicit: range.endsWith('!') };
  });
const merged = (text) => show(mergeRanges([{ source: 'test', ranges: parse(text) }], Array(20).fill(''), 20));

test('a range that runs past its parent is cut', () => {
  assert.equal(merged('3-9 1-5'), '1-5 3-5');
});

test('an explicit range makes others give way, but not another explicit one', () => {
  assert.equal(merged('1-6 2-5 4-9! 7-12'), '1-3 2-3 4-9 7-9');
  assert.equal(merged('1-6! 2-5 4-9!'), '1-6 2-3 4-6');
});

test('of ranges that start on one line the longest stays', () => {
  assert.equal(merged('1-3 1-5 1-4!'), '1-5');
});

test('a fold ends before the line on which its sibling starts', () => {
  assert.equal(show(separateSiblings(parse('1-7 2-4 4-6'))), '1-7 2-3 4-6');
});

test('further marker pairs fold beside foldmarker', () => {
  const folds = folder({ options: { marker: { pairs: ['<<<,>>>', ['BEGIN', 'END']] } } });
  assert.equal(folds('{{{', '<<<', '>>>', 'BEGIN', 'END', '}}}'), '1-6 2-3 4-5');
});

test('a marker without its partner leaves the sections around it alone', () => {
  assert.equal(folder()('# a', '{{{', 'x', '# b', 'y'), '1-3 2-3 4-5');
});
