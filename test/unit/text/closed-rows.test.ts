// What the folds of real sources read as, with all that the reading knows of them.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { languageOf } from '../../../src/languages';
import { foldTexts } from '../../../src/text/closed';
import { hostedCode } from '../../support/code';

const WINDOW = {
  width: 99,
  textwidth: 0,
  fillchar: ' ',
  tabstop: 8,
  foldmethod: 'expr',
  foldmarker: '{{{,}}}',
};
const options = { preset: 'quiet', right: [], keep_indentation: false };

/** The wording of the outermost fold that starts on a line, from the facts that the editor would send. */
async function wording(filetype, lines, line = 1) {
  const { commentstring } = languageOf(filetype);
  const { buffer } = await hostedCode(lines, { filetype, commentstring });
  const { folds } = buffer.folding;
  const { start, end, id } = folds.find((fold) => fold.start === line - 1);
  const facts = {
    options,
    lines: lines.slice(start, end + 1).slice(0, 41),
    lastLine: lines[end],
    nextLine: lines[end + 1] ?? '',
    count: end - start + 1,
    level: 1,
    widths: {},
  };
  const [found] = foldTexts(
    [{ start, id, facts }],
    { ...WINDOW, filetype, commentstring },
    folds,
    true,
    buffer.input,
  );
  buffer.dispose();
  return { ...found, text: found.pieces.map(({ text }) => text).join('') };
}

const ROWS = {
  'what follows the closer stays': [
    ['c', 'typedef struct {~  int x;~} Point; // why', 'typedef struct { ... } Point;'],
    ['c', 'void f() {~  do {~    a();~  } while (more);~}', 'do { ... } while (more);', 2],
    ['typescript', 'useEffect(() => {~  x();~}, [a, b]);', 'useEffect(() => { ... }, [a, b]);'],
    ['typescript', 'const {~  a,~  b,~} = props;', 'const { ... } = props;'],
    ['lua', "map('n', function()~  a()~end, { desc = 'A' })", "map('n', function() ... end, { desc = 'A' })"],
    ['sh', 'while read a; do~  b~done < file', 'while read a; do ... done < file'],
    ['sh', 'while [ $# -gt 0 ]; do~  b~done', 'while [ $# -gt 0 ]; do ... done'],
    [
      'lua',
      'a = {~  {~    b = function()~      c()~    end,~    d = 1,~  },~}',
      '{ b = function() ... end ... }',
      2,
    ],
  ],
  'a closer in the middle shows, with what it opens': [
    ['go', 'var a = []struct {~  b int~}{~  {1},~}', 'var a = []struct { ... }{ ... }'],
    [
      'javascript',
      'const a = b.c(() => {~  d;~}).e(() => {~  f;~});',
      'const a = b.c(() => { ... }).e(() => { ... })',
    ],
    [
      'rust',
      'fn f() {~  let a = if b {~    1~  } else {~    2~  };~}',
      'let a = if b { ... } else { ... }',
      2,
    ],
    ['json', '{~  "a": [{~    "b": 1~  }, {~    "b": 2~  }]~}', '"a": [{ ... }, { ... }]', 2],
  ],
  'a key opens nothing': [['elixir', 'def a(b), do: [~  1~]', 'def a(b), do: [ ... ]']],
  'of two heads the first shows': [
    [
      'cs',
      'class A {~#if X~  void F(int a)~#else~  void F()~#endif~  {~    b();~  }~}',
      'void F(int a) { ... }',
      3,
    ],
  ],
  'a closer that only the grammar knows shows': [
    ['ruby', 'if a~  b~end', 'if a ... end'],
    ['ruby', 'if a~  {~    b: 1~  }~end', 'if a ... end'],
    ['lua', 'repeat~  a()~until b', 'repeat ... until b'],
  ],
  'a wrapped head is joined': [
    ['rust', 'fn f() {~    if a()~        && b()~    {~        x();~    }~}', 'if a() && b() { ... }', 2],
    ['rust', 'fn f() {~    for a in b~        .c()~    {~        x();~    }~}', 'for a in b.c() { ... }', 2],
    ['lua', 'if~  a~  and b~then~  c()~end', 'if a and b then ... end'],
    ['typescript', 'type A<~  T,~> = {~  a: T;~};', 'type A<T> = { ... }'],
    ['cs', 'Run(a =>~{~    b();~});', 'Run(a => { ... })'],
  ],
  'a statement that runs on says so': [
    ['typescript', 'const a = b~  .c()~  .d()~  .e();', 'const a = b.c() ...'],
    ['typescript', 'const a =~  b +~  c +~  d;', 'const a = ...'],
    ['sh', "a='~b~'", "a=' ..."],
  ],
  'the inside does not pose as the head': [
    ['typescriptreact', 'const a = (~  <>~    <Input />~    <Other />~  </>~);', '<>', 2],
    ['typescript', "const a = b ? (~  c~) : (~  'd'~);", ") : ( 'd' ... )", 3],
  ],
  'a bracket shows only with its opener': [
    ['typescript', 'type A = {~  a: B;~} & (~  | C~  | D~);', 'type A = { ... } & ( ... )'],
    ['typescript', `type A = {${'~  a: B;'.repeat(50)}~} & (~  | C~);`, 'type A = { ... } ...'],
  ],
  'a document of YAML shows what it is': [
    ['yaml', 'a: 1~---~# why~kind: Pod~metadata:~  name: db', '--- Pod db', 2],
    ['yaml', 'a: 1~---~kind: Pod~metadata: { name: db, b: c }', '--- Pod db', 2],
  ],
  'a wrapped tag shows its first attributes': [
    ['typescriptreact', '<Input~  name="email"~  type="text"~/>;', '<Input name="email" type="text" />;'],
    ['html', '<a~  b="1"~  c="2"~  d="3"~  e="4"~>~  x~</a>', '<a b="1" c="2" d="3" ...'],
  ],
  "an element shows its first children's text": [
    [
      'xml',
      '<dependency>~  <!-- why -->~  <groupId>a</groupId>~  <artifactId>b</artifactId>~  <version>1</version>~</dependency>',
      '<dependency> a, b ...',
    ],
    ['xml', '<all>~  <one>~    <id>a</id>~  </one>~</all>', '<all>'],
  ],
  'an array shows how many items it has': [
    ['json', '{~  "a": [~    1, "b,]",~    { "c": [2, 3] },~    [4]~  ]~}', '"a": [ 4 items ]', 2],
    ['jsonc', '[~  // a, b~  "http://c", /* d,~  e, */~]', '[ 1 item ]'],
  ],
  'a summary gives its sentence': [
    [
      'cs',
      '/// <summary>~/// Does a <see cref="T.U"/>~/// <c>well</c>. More.~/// </summary>~class A { }',
      '/// Does a T.U well.',
    ],
    ['cs', '/// <summary>Adds</summary>~/// <param name="a">One.</param>~class A { }', '/// Adds'],
  ],
};

for (const [what, cases] of Object.entries(ROWS)) {
  test(what, async () => {
    const found = [];
    for (const [filetype, text, , line] of cases)
      found.push((await wording(filetype, text.split('~'), line)).text);
    assert.deepEqual(
      found,
      cases.map((each) => each[2]),
    );
  });
}

test('a long array is counted beyond the lines that the editor sends, and anew after an edit', async () => {
  const { text, fleeting } = await wording('json', ['[', ...Array(99).fill('  1,'), '  2', ']']);
  assert.deepEqual([text, fleeting], ['[ 100 items ]', true]);
});
