import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { complete } from '../../../src/cite';
import { folderWith } from '../../support/folder';

/** The menu and the messages for `doc/a.md` with this front matter, whose lines `|` parts. */
async function menu(context, matter, files = {}, base = '') {
  const folder = folderWith(context, files);
  const head = ['---', ...matter.split('|'), '---'];
  const params = {
    base,
    document: join(folder, 'doc/a.md'),
    head,
    options: {},
    env: { HOME: folder, APPDATA: join(folder, 'roaming') },
  };
  const notices = [];
  const items = await complete(params, (notice) => notices.push(notice.replace(folder, '')));
  return [...items.map((item) => `${item.word} ${item.menu}`), ...notices];
}

for (const place of ['roaming/pandoc/default.bib', 'Library/texmf/bibtex/bib/a.bib']) {
  test(`the bibliography in ${place} is found`, async (context) => {
    assert.deepEqual(await menu(context, '', { [place]: '@book{a, title={A}}' }), ['a A']);
  });
}

const BIBS = { 'doc/r/a #1.bib': '@book{a, title={A}}', 'doc/r/b, c.bib': '@book{b, title={B}}' };

for (const [what, matter] of Object.entries({
  'a list over lines': 'bibliography: ["r/a #1.bib",|  "r/b, c.bib"]',
  'comments and blank lines': 'bibliography: # ours|# first|- "r/a #1.bib"||- r/b, c.bib # second',
  'a value on the next line': 'bibliography:|  r/b, c.bib|references: [{id: a, title: A}]',
  'an alias and a quoted key': 'x: &one "r/a #1.bib"|"bibliography": [*one, "r/b, c.bib"]',
  'other keys that are no YAML': 'date: !r Sys.Date()|title: a: b|bibliography:|- "r/a #1.bib"|- r/b, c.bib',
})) {
  test(`front matter is read with ${what}`, async (context) => {
    assert.deepEqual(await menu(context, matter, BIBS), ['a A', 'b B']);
  });
}

test('front matter that cannot be read says so', async (context) => {
  assert.match(
    (await menu(context, 'bibliography: [a.bib')).join(),
    /YAML of "\/doc\/a.md" cannot all be read/,
  );
});

test("a Quarto project's references join the document's own, from the folder of their file", async (context) => {
  const files = {
    '_quarto.yml': 'bibliography: lib/a.bib\nreferences:\n- id: c\n  title: C',
    'lib/a.bib': '@book{a, title={A}}',
    'doc/_metadata.yml': 'bibliography: [../lib/b.yaml]',
    'lib/b.yaml': '---\nreferences:\n- id: b\n  title: B\n...',
  };
  assert.deepEqual(await menu(context, 'references: [{id: d, title: D}]', files), [
    'a A',
    'b B',
    'c C',
    'd D',
  ]);
});

test('CSL YAML keeps keys as written, gives plain titles, and loses only a broken item', async (context) => {
  const items = [
    '- id: 2001.10\n  title: On *E. coli* -- [DNA]{.nocase} and H~2~O',
    '- id: broken\n  title: a: b',
    '- id: year\n  issued: 1999-02-03',
  ];
  const files = { 'doc/r.yml': items.join('\n'), 'doc/ci.yml': 'steps:\n- id: build\n  run: x' };
  const found = ['2001.10 On E. coli – DNA and H2O', 'year 1999'];
  assert.deepEqual(await menu(context, 'title: T', files), found);
  const declared = await menu(context, 'bibliography: r.yml', files);
  assert.deepEqual(declared.slice(0, 2), found);
  assert.match(declared[2], /r\.yml" cannot all be read/);
});

test('RIS without an ID gets the keys that pandoc makes', async (context) => {
  const record = (title) =>
    `TY  - JOUR\nAU  - Doe, J.\nAU  - van Eyck, J.\nPY  - 2001\nTI  - ${title}\nER  - \n\n`;
  const files = { 'doc/a.ris': ['<i>One</i>', 'Two', 'Three'].map(record).join('') };
  assert.deepEqual(await menu(context, 'title: T', files), [
    'Doe_van_2001 One (Doe & van Eyck 2001)',
    'Doe_van_2001a Two (Doe & van Eyck 2001)',
    'Doe_van_2001b Three (Doe & van Eyck 2001)',
  ]);
});

test('a base with its @ gets words with one', async (context) => {
  assert.deepEqual(await menu(context, 'references: [{id: a, title: A}, {id: b, title: B}]', {}, '@b'), [
    '@b B',
  ]);
});

test('titles that may be garbled get a message', async (context) => {
  const entry = (hex) =>
    Buffer.concat([Buffer.from('@book{a, title={'), Buffer.from(hex, 'hex'), Buffer.from('}}')]);
  assert.match(
    (await menu(context, 'a: b', { 'doc/a.bib': entry('d6d0cec4') }))[1],
    /a\.bib.*'fileencodings'/,
  );
  assert.match((await menu(context, 'a: b', { 'doc/a.bib': entry('c3a9c3a9e9') }))[1], /a\.bib" has bytes/);
});

test('the menu has author and year, in every format', async (context) => {
  const files = {
    'doc/r.bib': [
      String.raw`@book{a, title={T}, author={Jo van D{\"o}e}, year=2001}`,
      '@book{b, title={T}, author={Doe, Jo and\n Al Roe}, date={2002-03}}',
      '@book{c, title={T}, editor={Doe, Jo and others}}',
      '@book{d, author={{Food and Farming Office}}, year=2004}',
    ].join('\n'),
    'doc/r.ris':
      'TY  - BOOK\nID  - e\nTI  - T\nAU  - Doe, J.\nAU  - Roe, A.\nAU  - Poe, E.\nPY  - 2005///\nER  -',
    'doc/r.json': JSON.stringify([
      {
        id: 'f',
        title: 'T',
        author: [{ given: 'Jo', family: 'Doe Ray' }, { literal: 'The Office' }],
        issued: { 'date-parts': [[2006]] },
      },
    ]),
    'doc/r.mods': `<mods ID="g"><titleInfo><title>T</title></titleInfo>
      <name><namePart type="given">Jo</namePart><namePart type="family">Doe</namePart></name>
      <relatedItem><name><namePart>Al Roe</namePart></name></relatedItem>
      <originInfo><dateIssued>2007-01</dateIssued></originInfo></mods>`,
  };
  assert.deepEqual(await menu(context, '', files), [
    'a T (van Döe 2001)',
    'b T (Doe & Roe 2002)',
    'c T (Doe et al.)',
    'd Food and Farming Office 2004',
    'e T (Doe et al. 2005)',
    'f T (Doe Ray & The Office 2006)',
    'g T (Doe 2007)',
  ]);
});
