import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bibtex } from '../../src/cite/bibtex';

for (const [what, text, title] of [
  ['accents', String.raw`@book{a, title = {Sch{\"o}n \c{c}a \'{\i} Stra{\ss}e}}`, 'Schön ça í Straße'],
  ['commands', String.raw`@book{a, title = "On \emph{\TeX} \& more"}`, 'On TeX & more'],
  ['strings', '@STRING{Proc = "Proceedings"}\n@book(a, booktitle = proc # { of C#})', 'Proceedings of C#'],
  ['commas and brackets', '@book{a, note = {title = x}, title = {One, (two)}, year = 1}', 'One, (two)'],
  ['a date', '@comment{b, title = {no}}\n@book{a, date = {2001-02}}', '2001-02'],
]) {
  test(`a BibTeX title is read with ${what}`, async () => {
    assert.deepEqual(await bibtex(text), [{ key: 'a', title, people: '' }]);
  });
}
