import assert from 'node:assert/strict';
import { test } from 'node:test';
import { foldText } from '../../../src/text';

const WINDOW = {
  width: 60,
  textwidth: 0,
  fillchar: ' ',
  tabstop: 8,
  foldmethod: 'expr',
  foldmarker: '{{{,}}}',
};
const COMMENTS = { lua: '-- %s', markdown: '<!-- %s -->', json: '' };

/** The wording of a fold whose lines are joined by `|`. */
function wording(filetype, text, { options, window, ...more } = {}) {
  const lines = text.split('|');
  const facts = { lines, lastLine: lines.at(-1), nextLine: '', count: lines.length, level: 1, widths: {} };
  return foldText(
    { ...facts, options: { preset: 'quiet', right: [], ...options }, ...more },
    { ...WINDOW, filetype, commentstring: COMMENTS[filetype] ?? '// %s', ...window },
  );
}
const joined = ({ pieces }) => pieces.map(({ text }) => text).join('');
const row = (...args) => joined(wording(...args));
const of = (kind, more) => ({ fold: { kind, source: 'syntax', title: '', ...more } });

for (const [what, filetype, text, expected, more] of [
  ['a block shows its closer', 'c', 'if (a) {|  b();|}', 'if (a) { ... }'],
  ['a keyword closes too', 'lua', 'function a()|  b()|end', 'function a() ... end'],
  ['a bracket in a string opens nothing', 'c', 'if (a("(")) {|  b();|}', 'if (a("(")) { ... }'],
  ['a trailing comment follows the closer', 'c', 'if (a) { // why|  b();|}', 'if (a) { ... } // why'],
  ['a closer on the screen is left out', 'c', 'if (a) {|  b();', 'if (a) { ...', { nextLine: '} else {' }],
  [
    'a wrapped signature is joined',
    'c',
    'int f(|  int a,|  int b|) {|  c();|}',
    'int f(int a, int b) { ... }',
    of('function'),
  ],
  [
    'a comment reads as its first sentence',
    'c',
    '/**| * One| * two. Three.| */',
    '/** One two. */',
    of('comment'),
  ],
  ['markers are taken out', 'c', '// Title {{{1|a', '// Title'],
  ['imports are counted', 'python', 'import a|import b', '2 imports', of('imports', { items: 2 })],
  ['front matter shows its title', 'markdown', '---|title: "T"|---', 'T'],
  [
    'a section shows its heading, not its anchor',
    'markdown',
    '<a id="a"></a>|# A|b',
    '# A',
    of('section', { titleRow: 1 }),
  ],
  [
    'a document shows its kind and name',
    'yaml',
    '---|kind: Pod|spec:|  name: no|metadata:|  labels:|    name: no|  name: "web"',
    '--- Pod web',
    of('document'),
  ],
  [
    'another shows its first keys',
    'yaml',
    'a: 1|b:|  name: no|c: 3|d: 4',
    '--- a: 1, b, c: 3, ...',
    of('document'),
  ],
  [
    'a callout that starts with code shows its type',
    'markdown',
    '> [!TIP]|> ```|> a|> ```',
    'Tip',
    of('div'),
  ],
  ['a named object shows its keys', 'json', '"a": {|  "b": 1,|  "c": 2|}', '"a": { "b", "c" }'],
  ['an object without a name shows its values', 'json', '{|  "b": 1|}', '{ "b": 1 }'],
  [
    'an abbreviation ends no sentence',
    'c',
    '/**| * Counts (i.e. adds) them. More.| */',
    '/** Counts (i.e. adds) them. */',
    of('comment'),
  ],
  ['what precedes the first row has no closer', 'json', '{', '{', of('preamble')],
  ['a cut leaves no part of the dots', 'c', 'if (a) {|  b();|}', 'if (a) {…', { window: { width: 12 } }],
  ['a long line is cut, and says so', 'markdown', '# abcdefghij|b', '# abcde…', { window: { width: 8 } }],
  [
    'a wide character is not halved',
    'markdown',
    '# 日本語|b',
    '# 日…',
    { window: { width: 6 }, widths: { 日: 2, 本: 2, 語: 2 } },
  ],
  [
    'concealed text gives way',
    'markdown',
    '# *a*|b',
    '# a',
    { concealed: [2, 4].map((from) => ({ row: 0, from, to: from + 1, text: '' })) },
  ],
]) {
  test(what, () => assert.equal(row(filetype, text, more), expected));
}

test('counts leave out what is zero', () => {
  const counts = { diagnostics: [1, 0, 0, 2], changes: [0, 3, 0], options: { right: undefined } };
  assert.equal(row('markdown', '# A|b', counts), '# A  2 lines  E1 H2  ~3');
});

test('every preset fills exactly the width of the window', () => {
  for (const preset of ['plain', 'quiet', 'pretty', 'outline', 'blank']) {
    for (const width of [1, 5, 12, 80]) {
      const setup = { options: { preset, right: undefined }, window: { width, fillchar: '-' } };
      assert.equal(row('c', 'if (a) {|  b();|}', setup).length, width, `${preset} in ${width}`);
    }
  }
});

test('a piece from the buffer says where it stands, in bytes', () => {
  const { pieces } = wording('c', '  if (é) { // c|  b();|  }');
  const placed = pieces.filter((piece) => piece.row !== undefined);
  assert.deepEqual(
    placed.map(({ text, row, byte }) => `${row}:${byte} ${text}`),
    ['0:2 if (é) {', '2:2 }', '0:11  // c'],
  );
});
