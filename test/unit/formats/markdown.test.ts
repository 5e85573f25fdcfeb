import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Parser } from 'commonmark';
import { Document } from '../../../src/core/document';
import { markdownLine, referenceFolds } from '../../support/commonmark';
import { folder, foldingOf, show } from '../../support/fold';
import { Random, seeds } from '../../support/random';

const request = { sources: ['markdown'] };
const folds = folder({ request });
const withOption = (name) => folder({ request, options: { markdown: { [name]: true } } });

test('a skipped rank does not skip a level', () => {
  assert.equal(folds('## a', '#### b', 'text', '### c', 'text'), '1-5 2-3 4-5');
});

test('generated documents fold as the reference parser reads them', () => {
  for (const seed of seeds(20_000)) {
    const random = new Random(seed);
    const lines = ['', ...random.list(14, () => markdownLine(random))];
    assert.equal(folds(...lines), referenceFolds(lines), JSON.stringify(lines));
  }
});

test('link definitions are no part of a setext heading', () => {
  assert.equal(folds('[a]: /url', '==='), '');
  assert.equal(folds('[a]: /url', '"title"', '[b]:', '<x y>', 'Title', '===', 'x'), '5-7');
  assert.equal(folds('[a]: /url "title" junk', '==='), '1-2');
});

test('front matter holds no headings, once it is closed', () => {
  assert.equal(folds('---', '# comment', 'a: b', '...', '# A', 'x'), '5-6');
  assert.equal(folds('+++', '# comment', '+++', '# A', 'x'), '4-5');
  assert.equal(folds('---', '# A', 'x'), '2-3');
  assert.equal(folds('---', '', '# Slide', '', '---'), '3-5');
});

test('math holds no headings, once it is closed', () => {
  assert.equal(folds('# A', '$$', 'x', '=', '', '# y', '$$', '# B'), '1-7 8-8');
  assert.equal(folds('# A', '$$ a', '=', 'b $$', '# B'), '1-4 5-5');
  assert.equal(folds('$$ a $$', '# A', '$$ b $$'), '2-3');
  assert.equal(folds('$$ is the pid', '', '# A', '$$', 'x', '$$'), '3-6');
  assert.equal(folds('$$', '# A', 'x'), '2-3');
});

test('front matter, code blocks and lists fold when asked to', () => {
  const lines = ['---', 'a: b', '---', '# A', '```', 'x', '```', '- a', '  - b', '    c', '', '- d', ''];
  assert.equal(folds(...lines), '4-13');
  assert.equal(withOption('front_matter')(...lines), '1-3 4-13');
  assert.equal(withOption('code_blocks')(...lines), '4-13 5-7');
  assert.equal(withOption('lists')(...lines), '4-13 8-10 9-10');
});

test('a heading in a div stays in it', () => {
  const lines = ['## A', '::: note', '## Title', 'x', ':::', 'y', '## B', '::: unclosed', 'z'];
  assert.equal(withOption('divs')(...lines), '1-6 2-5 3-4 7-9');
});

test('HTML headings count when asked to, but not in a comment', () => {
  const lines = ['<h1 align="center">A</h1>', '', '<!--', '<h2>no</h2>', '-->', '## B', 'x'];
  assert.equal(folds(...lines), '6-7');
  assert.equal(withOption('html_headings')(...lines), '1-7 6-7');
});

test('deep nesting and very long lines are ordinary', () => {
  const long = ['>'.repeat(100_000), '- '.repeat(100_000).concat('x'), `<a${' b'.repeat(2_000_000)}`];
  const lines = long.flatMap((line) => [line, ...Array(2000).fill('')]);
  assert.equal(folds(`#${' '.repeat(5_000_000)}x`, ...lines, '# B'), '1-6004 6005-6005');
});

for (const [option, text, expected] of [
  [
    'divs',
    '# N~~<details>~<summary>More</summary>~~## In~~</details><details>~x~</details>',
    '1-10 3-7 6-7 8-10',
  ],
  ['divs', '> [!note]- Why~> one~> > [!tip]~> > two~lazy~~> plain~> quote', '1-5 3-5'],
  ['divs', '!!! note "A"~~    one~~    ???+ tip~        two~~text~!!! empty~text~??? what', '1-6 5-6'],
  ['divs', '```~> [!note]~> a~<details>~</details>~```~~    !!! note~        a', ''],
  ['quotes', '> [!note]~> b~~> c~> > d~> > e~# A', '1-2 4-6 5-6 7-7'],
  ['tables', 'text~a | b \\| c~:- | -:~1 | 2~three~> q~~| a | b |~| - |~| 1 |', '2-5'],
  ['tables', '- item~~  | a |~  |---|~  | 1 |~- next', '3-5'],
  ['comments', '<!-- a -->~<!--~# b~~-->~%%~c~%%~{/*~*/}~<pre>~</pre>', '2-5 6-8 9-10'],
]) {
  test(`${option} folds ${text}`, () => assert.equal(withOption(option)(...text.split('~')), expected));
}

test('quotes fold as the reference parser reads them, and no option moves a heading', () => {
  const options = { markdown: { divs: true, quotes: true, tables: true, comments: true } };
  for (const seed of seeds(3000)) {
    const random = new Random(seed);
    const lines = ['', ...random.list(14, () => markdownLine(random))];
    const quotes = new Map();
    const walker = new Parser().parse(lines.join('\n')).walker();
    for (let step = walker.next(); step; step = walker.next()) {
      const [[first], [last]] = step.node.sourcepos ?? [[], []];
      if (step.node.type === 'block_quote' && last > first && !quotes.has(first))
        quotes.set(first, `${first}-${last}`);
    }
    const { folds: all } = foldingOf(new Document(lines), { request, options });
    const ofKind = (wanted) => show(all.filter(({ kind }) => kind === wanted));
    assert.equal(ofKind('quote'), [...quotes.values()].join(' '), JSON.stringify(lines));
    assert.equal(ofKind('section'), referenceFolds(lines), JSON.stringify(lines));
  }
});
