import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bibtex, entryTitle } from '../../../src/cite/bibtex';

for (const [what, text, title] of [
  ['accents', String.raw`@book{a, title = {Sch{\"o}n \c{c}a \'{\i} Stra{\ss}e}}`, 'Schön ça í Straße'],
  ['commands', String.raw`@book{a, title = "On \emph{\TeX} \& more"}`, 'On TeX & more'],
  ['strings', '@STRING{Proc = "Proceedings"}\n@book(a, booktitle = proc # { of C#})', 'Proceedings of C#'],
  ['commas and brackets', '@book{a, note = {title = x}, title = {One, (two)}, year = 1}', 'One, (two)'],
  [
    'declarations and ties',
    String.raw`@book{a, title = {{\em On} Dr.~No, {\bf 1--2}---\textit{a}\ b}}`,
    'On Dr. No, 1–2—a b',
  ],
  [
    'tags',
    String.raw`@book{a, title = {<i>E. coli</i> {\textless}b{\textgreater}x \&amp; $\beta_2$ a < b}}`,
    'E. coli x & β2 a < b',
  ],
  ['a tilde as an accent', String.raw`@book{a, title = {Espa\~na \~{a} {\~o} ${'``'}q''}}`, 'España ã õ “q”'],
  ['a date', '@comment{b, title = {no}}\n@book{a, date = {2001-02}}', '2001'],
]) {
  test(`a BibTeX title is read with ${what}`, async () => {
    assert.deepEqual(
      (await bibtex(text)).map((found) => [found.key, found.title || found.credit]),
      [['a', title]],
    );
  });
}

test('a crossref supplies a missing title', async () => {
  const text =
    '@inbook{a, crossref = {B}, year = 1}\n@inbook{c, crossref = {b}, title = {Own}}\n@book{b, title = {Whole}}';
  assert.deepEqual(
    (await bibtex(text)).map(({ title }) => title),
    ['Whole', 'Own', 'Whole'],
  );
});

test('fold text has the title of the menu', () => {
  assert.equal(
    entryTitle(String.raw`@book{a, booktitle = {No}, title = {Sch\"on {\em x}, y = z}}`),
    'Schön x, y = z',
  );
  assert.equal(entryTitle('@string{a = "b"}'), undefined);
});
