import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { allGrammars, findGrammar } from '../../../src/syntax/grammars';
import { codeEntries, codeFolds, entriesOf, hostedCode, showEntries } from '../../support/code';
import { show } from '../../support/fold';
import { Random, seeds } from '../../support/random';

const JSONC = { filetype: 'jsonc' };
const SCALARS = [1, -2.5e-30, null, true, '', 'a {', '] \\', '"}', '/* a', '// b', '*/', 'é'];
const FRAGMENTS = [
  '{',
  '[',
  '}',
  '],',
  '"k": {',
  '"k": [',
  '"k": "a {',
  '"k: "src/*", [',
  '/* a',
  '"k"',
  '"k":',
];

function randomValue(random, depth) {
  if (depth === 0 || random.int(4) === 0) return random.pick(SCALARS);
  const values = random.list(4, () => randomValue(random, depth - 1));
  if (random.int(2)) return values;
  return Object.fromEntries(values.map((value, index) => [random.pick(['name', 'id', `k${index}`]), value]));
}

const randomData = (random) => [randomValue(random, 4), randomValue(random, 4)];
const linesOf = (value, indent = 2) => JSON.stringify(value, null, indent).split('\n');
const isLong = (value) => linesOf(value).length > 1;

/** The folds and entries of a value's text, from the value alone. */
function expected(value, start = 1, key = undefined) {
  if (!isLong(value)) return [];
  const end = start + linesOf(value).length - 1;
  let line = start + 1;
  const inner = Object.entries(value).flatMap(([name, child]) => {
    const own = Array.isArray(value) && [child?.name, child?.id].find((id) => id && /^[sn]/.test(typeof id));
    line += linesOf(child).length;
    return expected(
      child,
      line - linesOf(child).length,
      own ? JSON.stringify(String(own)).slice(1, -1) : name,
    );
  });
  return [{ fold: `${start}-${end}`, entry: key && `${key} ${start}-${end}` }, ...inner];
}

test('JSON folds by its values and names them, however it is indented', async () => {
  for (const seed of seeds(100)) {
    const random = new Random(seed);
    const data = randomData(random);
    const lines = linesOf(data).map((text) => ' '.repeat(random.int(5)) + text.trimStart());
    const { buffer } = await hostedCode(lines, JSONC);
    const all = expected(data);
    assert.equal(show(buffer.folding.folds), all.map(({ fold }) => fold).join(' '), `seed ${seed}`);
    assert.deepEqual(
      entriesOf(buffer).map(({ name, line, end }) => `${name} ${line + 1}-${end + 1}`),
      all.flatMap(({ entry }) => entry ?? []),
      `seed ${seed}`,
    );
    assert.equal(buffer.reading.syntax.errors, 0, `seed ${seed}`);
  }
});

test('edited JSON has the folds and entries of a fresh reading, sound or not', async () => {
  const state = (buffer) => [
    buffer.folding.folds.map(({ start, end, kind, closed }) => [start, end, kind, closed]),
    showEntries(entriesOf(buffer)),
  ];
  for (const seed of seeds(60)) {
    const random = new Random(seed);
    // Some are long enough for several blocks of the scan.
    const lines = linesOf(random.list(6, () => randomData(random)));
    const odd = [...FRAGMENTS, '', '*/', '// c', '}, {', '*/ ]', '[ /*', '[{', '}]'];
    const line = () => (random.int(2) ? random.pick(lines) : ' '.repeat(random.int(7)) + random.pick(odd));
    const { buffer, edit } = await hostedCode([...lines], JSONC);
    for (let round = 0; round < 8; round++) {
      const start = random.int(buffer.lines.length + 1);
      await edit(start, Math.min(random.int(3), buffer.lines.length - start), random.list(3, line));
      const fresh = await hostedCode([...buffer.lines], JSONC);
      assert.deepEqual(state(buffer), state(fresh.buffer), `seed ${seed}\n${buffer.lines.join('\n')}`);
    }
  }
});

test('a half-typed line changes no fold of JSON but its own', async () => {
  for (const seed of seeds(200)) {
    const random = new Random(seed);
    const lines = linesOf(randomData(random)).map((text) => text.replace('*/', ''));
    const at = 1 + random.int(lines.length - 1);
    const indent = Math.max(lines[at].search(/\S/), lines[at - 1].search(/\S/));
    const fragment = ' '.repeat(indent) + random.pick(FRAGMENTS);
    const typed = lines.toSpliced(at, 0, fragment);
    assert.equal(
      await codeFolds(typed, JSONC),
      await codeFolds(lines.toSpliced(at, 0, ''), JSONC),
      `seed ${seed}\n${typed.join('\n')}`,
    );
  }
});

for (const [title, text, folds] of [
  [
    'comments',
    '{|  // a {|  // b|  "a": [ /* ]|  */ 1|  ],|  /* c|  } */|  "b": 2 // }|}',
    '1-10 2-3 4-6 7-8',
  ],
  ['brackets that share lines', '[{|"a": 1|}, {|"b": [[|2]]|}]', '1-6 3-6 4-5'],
  ['a missing closer', '{|  "a": [|    1,||  "b": {|    "c": 2|  }|}', '1-8 2-3 5-7'],
  ['a missing opener', '{|    1|  ],|  "b": {|    "c": 2|  }|}', '1-7 4-6'],
  ['a stray closer in the first column', '{|  "a": [|    1,|}|    2|  ]|}', '1-7 2-6'],
  ['a text that is cut off', '{|  "a": [|    1,|    2', '1-4 2-4'],
  ['several values', '{|}|[|]', '1-2 3-4'],
]) {
  test(`JSON folds with ${title}`, async () => assert.equal(await codeFolds(text.split('|'), JSONC), folds));
}

test('JSON folds by its brackets above 10 MB, and in a fence', async () => {
  const { buffer, notices } = await hostedCode(['[', '[', `"${'x'.repeat(11e6)}"`, ']', ']'], JSONC);
  assert.deepEqual([show(buffer.folding.folds), notices], ['1-5 2-4', []]);
  const fence = ['```json', '[', '1]', '```'];
  assert.equal(await codeFolds(fence, { options: { markdown: { code_blocks: true } } }), '1-4 2-3');
});

test('a move that would break JSON is known to', async () => {
  const { buffer } = await hostedCode(['{', '"a": [', '],', '"b": 1', '}'], JSONC);
  const breaks = async (text) => (await buffer.input.syntax.tryOut(text.split('|'))).hasMoreErrors;
  assert.equal(await breaks('{|"b": 1,|"a": [|]|}'), false);
  for (const text of [
    '{|"b": 1|"a": []}',
    '{|"b": 1,|}',
    '{|,"b": 1}',
    '{|"b"}',
    '[|"b": 1]',
    '[|[]',
    '[|]]',
  ])
    assert.equal(await breaks(text), true, text);
});

test("a user's query replaces or extends the folds of JSON, and its keys stay entries", async (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'fold-'));
  context.after(() => rmSync(folder, { recursive: true }));
  const lines = ['{', '"a": [', '1],', '"b":', '2', '}'];
  for (const [query, folds] of [
    ['(array) @fold', '2-3'],
    ['; extends\n(pair) @fold', '1-6 2-3 4-5'],
  ]) {
    const folders = join(folder, folds);
    mkdirSync(join(folders, 'json'), { recursive: true });
    writeFileSync(join(folders, 'json/folds.scm'), query);
    const settings = { ...JSONC, options: { syntax: { folders } } };
    assert.equal(await codeFolds(lines, settings), folds);
    assert.deepEqual(
      (await codeEntries(lines, settings)).map(({ name }) => name),
      ['a', 'b'],
    );
  }
});

test("JSON is read without its grammar, which an install still keeps for a user's query", () => {
  assert.equal(findGrammar('jsonc', {}), undefined);
  assert.ok(allGrammars({}).some(({ wasm }) => wasm.endsWith('tree-sitter-json.wasm')));
});
