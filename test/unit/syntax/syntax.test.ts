import assert from 'node:assert/strict';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { packageFile } from '../../../src/files/packages';
import { codeEntries, codeFolds, entriesOf, hostedCode, showEntries } from '../../support/code';
import { show } from '../../support/fold';
import { Random, seeds } from '../../support/random';
import { samples } from '../../support/samples';

const JSON_GRAMMAR = packageFile('@cursorless/tree-sitter-wasms', 'out/tree-sitter-json.wasm');
const SAMPLES = samples().filter(({ language }) => language.grammar);

// Tree-sitter may recover from an error differently after an edit, so broken text is not compared.
test('after any edits and their undoing, sound code has the folds and entries that it has when freshly parsed', async () => {
  for (const seed of seeds(200)) {
    const random = new Random(seed);
    const { lines, folds, settings } = random.pick(SAMPLES);
    const { buffer, edit } = await hostedCode([...lines], settings);
    const entries = showEntries(entriesOf(buffer));
    const undoing = [];
    for (let round = 0; round < 6; round++) {
      const start = random.int(buffer.lines.length);
      const [removed, added] = [
        buffer.lines.slice(start, start + random.int(2)),
        random.list(2, () => random.pick(lines)),
      ];
      undoing.unshift([start, added.length, removed]);
      await edit(start, removed.length, added);
      const revised = showEntries(entriesOf(buffer));
      const { parse, pieces } = buffer.reading.syntax;
      if (parse?.tree.rootNode.hasError || [...pieces.readings.used.values()].some(({ broken }) => broken))
        continue;
      const fresh = await codeFolds([...buffer.lines], settings);
      assert.equal(show(buffer.folding.folds), fresh, `seed ${seed}\n${buffer.lines.join('\n')}`);
      const freshEntries = showEntries(await codeEntries([...buffer.lines], settings));
      assert.deepEqual(revised, freshEntries, `seed ${seed}\n${buffer.lines.join('\n')}`);
    }
    for (const step of undoing) await edit(...step);
    assert.equal(show(buffer.folding.folds), folds, `seed ${seed}`);
    assert.deepEqual(showEntries(entriesOf(buffer)), entries, `seed ${seed}`);
    buffer.dispose();
  }
});

const FUNCTIONS = {
  javascript: [
    (name) => [`function ${name}(x) {`, '  if (x) {', '    f(`a`);', '  }', '}', ''],
    ['if (y) {', 'f(`', 'g("', '/*', '}'],
  ],
  c: [
    (name) => [`int ${name}(int x) {`, '  if (x) {', '    f("a");', '  }', '}', ''],
    ['if (y) {', 'g("', 'g(', '}'],
  ],
  rust: [
    (name) => [`fn ${name}(x: bool) {`, '  if x {', '    f("a");', '  }', '}', ''],
    ['if y {', 'g("', 'g('],
  ],
  lua: [
    (name) => [`function ${name}(x)`, '  if x then', '    f("a")', '  end', 'end', ''],
    ['if y then', 'g([[', 't = {'],
  ],
  python: [
    (name) => [`def ${name}(x):`, '  if x:', '    f("""a""")', '    g()', '  h()', ''],
    ['g(', 's = """', 't = {'],
  ],
  java: [
    (name) => [`  void ${name}(int x) {`, '    if (x) {', '      f("a");', '    }', '  }', ''],
    ['  if (y) {', '  g("', '  g('],
  ],
};

for (const [filetype, [declare, fragments]] of Object.entries(FUNCTIONS)) {
  test(`half-typed ${filetype} leaves the other functions' folds alone`, async () => {
    const body = ['a', 'b', 'c', 'd'].flatMap(declare);
    const [lines, offset] = filetype === 'java' ? [['class A {', ...body, '}'], 1] : [body, 0];
    for (const fragment of fragments) {
      const { buffer, edit } = await hostedCode([...lines], { filetype });
      const others = () =>
        show(buffer.folding.folds.filter(({ start }) => start < offset + 6 || start >= offset + 13));
      await edit(offset + 7, 0, ['']);
      const before = others();
      await edit(offset + 7, 1, [`  ${fragment}`]);
      assert.equal(others(), before, fragment);
      buffer.dispose();
    }
  });
}

test('a half-typed brace leaves a header guard and an unindented namespace alone', async () => {
  const declare = FUNCTIONS.c[0];
  const lines = ['#ifndef A', 'namespace n {', '', ...['a', 'b', 'c'].flatMap(declare), '}', '#endif'];
  const others = (folds) => folds.replace(/ 1[0-4]-\d+/g, '');
  const whole = await codeFolds(lines, { filetype: 'cpp' });
  assert.equal(others(whole), '1-23 2-22 4-8 5-7 16-20 17-19');
  assert.equal(others(await codeFolds(lines.with(11, '    if (y) {'), { filetype: 'cpp' })), others(whole));
});

for (const [title, filetype, text, folds] of [
  ['directives in mid-statement', 'c', 'int a[] = {|#if A|  1,|#else|  2,|#endif|};', '1-7 2-6 4-5'],
  ['an #if that a block crosses', 'cpp', '#ifdef X|extern "C" {|#endif|int f();|#ifdef X|}|#endif', '2-6'],
  [
    'braces that read as a marker',
    'c',
    'int a[] = {{{1, 2},|  {3}},|};|int b; // {{{|/*| }}} */',
    '1-3 4-6 5-6',
  ],
  ['a directive in a comment', 'c', '/*|#if A|#endif */|int a;', '1-3'],
  ['a macro that the grammar cannot read', 'c', 'enum e {|  LIST(X)|  LAST,|};', '1-4'],
  ['a label in code that it cannot read', 'c', 'int f() {|  A(x y z)|out:|  B(int *) c d;|}', '1-5'],
  ['sigils that it takes for a closer', 'perl', `sub a {|  \${*$s}{b} = 1;||  return 1;|}`, '1-5'],
]) {
  test(`${filetype} folds past ${title}`, async () => {
    assert.equal(await codeFolds(text.split('|'), { filetype }), folds);
  });
}

test('beside a grammar, markers in strings do not count', async () => {
  const json = ['{', '"a": {', '"t": "{{{"', '},', '"b": {', '"t": "}}}"', '}', '}'];
  assert.equal(await codeFolds(json, { filetype: 'json', commentstring: '' }), '1-8 2-4 5-7');
  const quoted = ['a("http://x/{{{");', 'b(`', '// {{{', '`);', "c('// }}}');", '// }}}'];
  assert.equal(await codeFolds(quoted, { filetype: 'javascript' }), '2-4');
  const commented = ["type A<'a> = B; // it's {{{", 'const C: D = "//"; // "}}}"'];
  assert.equal(await codeFolds(commented, { filetype: 'rust' }), '1-2');
});

test('in every sample, a half-typed line leaves the folds that lie apart from it alone', async () => {
  for (const { lines, settings } of SAMPLES) {
    const { buffer, edit } = await hostedCode([...lines], settings);
    const whole = buffer.folding.folds;
    for (const { start, kind, level } of whole) {
      if (/comment|string|imports|region/.test(kind) || level > 1) continue;
      const outer = whole.findLast((fold) => fold.level === 1 && fold.start <= start);
      const apart = (folds) =>
        show(folds.filter((fold) => fold.end < outer.start || fold.start > outer.end + 1));
      const indent = /^\s*/.exec(lines[start + 1])[0] || '  ';
      await edit(start + 1, 0, ['']);
      const before = apart(buffer.folding.folds);
      for (const fragment of ['f(', 'x = {', 'x = "', 'x = [']) {
        await edit(start + 1, 1, [indent + fragment]);
        assert.equal(
          apart(buffer.folding.folds),
          before,
          `${settings.filetype}: ${fragment} after line ${start + 1}`,
        );
      }
      await edit(start + 1, 1, []);
    }
    buffer.dispose();
  }
});

const FUNCTION = ['function f() {', '  g();', '}'];

test('the closing line can stay outside', async () => {
  assert.equal(
    await codeFolds(FUNCTION, { filetype: 'javascript', options: { syntax: { closing_line: false } } }),
    '1-2',
  );
});

test('fenced code folds by its own language', async () => {
  const lines = ['```js', ...FUNCTION, '```'];
  assert.equal(await codeFolds(lines, { options: { markdown: { code_blocks: true } } }), '1-5 2-4');
});

test("a user's folder adds a grammar and a query, and indent serves for a broken one", async (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'fold-'));
  context.after(() => rmSync(folder, { recursive: true }));
  copyFileSync(JSON_GRAMMAR, join(folder, 'mine.wasm'));
  mkdirSync(join(folder, 'mine'));
  writeFileSync(join(folder, 'mine/folds.scm'), '(array) @fold');
  writeFileSync(join(folder, 'bad.wasm'), 'no');
  const options = { syntax: { folders: [folder] } };
  assert.equal(await codeFolds(['{', '"a": [', '1]', '}'], { filetype: 'mine', options }), '2-3');
  writeFileSync(join(folder, 'mine/folds.scm'), '(object) @fold');
  assert.equal(await codeFolds(['{', '"a": [', '1]', '}'], { filetype: 'mine', options }), '1-4');
  const { buffer, notices } = await hostedCode(FUNCTION, { filetype: 'bad', options });
  assert.equal(show(buffer.folding.folds), '1-3');
  assert.match(notices[0], /bad grammar failed/);
});

test('a query inherits from the others in the folders, or says that it cannot', async (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'fold-'));
  context.after(() => rmSync(folder, { recursive: true }));
  const write = (language, ...query) => {
    mkdirSync(join(folder, language));
    writeFileSync(join(folder, language, 'folds.scm'), query.join('\n'));
  };
  const settings = { filetype: 'javascript', options: { sources: ['syntax'], syntax: { folders: folder } } };
  const lines = ['let a;', 'let b;', 'f([', '1]);', 'function f() {', '}'];
  write('javascript', '; inherits: ecma,(lists)', '(lexical_declaration)+ @fold');
  write('lists', '(array) @fold');
  const { buffer, notices } = await hostedCode(lines, settings);
  buffer.dispose();
  assert.match(notices[0], /inherits ecma, and no folder has ecma\/folds.scm/);
  write('ecma', '; inherits: javascript,(absent)', '(function_declaration) @fold');
  assert.equal(await codeFolds(lines, settings), '1-2 3-4 5-6');
});

test("a user's grammar adds to a format that is read from its lines", async (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'fold-'));
  context.after(() => rmSync(folder, { recursive: true }));
  copyFileSync(JSON_GRAMMAR, join(folder, 'dosini.wasm'));
  const settings = { filetype: 'dosini', options: { syntax: { folders: folder } } };
  assert.equal(await codeFolds(['["a"]', '{', '"b": 1}'], settings), '1-3 2-3');
});

test('minified lines are not parsed, and the lines around them fold', async () => {
  const minified = 'function a(b){return b(1,2)};'.repeat(5000);
  const lines = ['/*!', ' * Licence', ' */', minified, ...FUNCTION, `data = "${'x'.repeat(200_000)}";`];
  const { buffer } = await hostedCode(lines, { filetype: 'javascript' });
  assert.equal(show(buffer.folding.folds), '1-3 5-7');
  assert.ok(buffer.reading.syntax.parse.tree.rootNode.descendantCount < 100);
  buffer.dispose();
});

test('macros that the grammar skips cause no second parse', async () => {
  const lines = [
    'BEGIN_DECLS',
    '',
    'typedef struct',
    '{',
    '  int a;',
    '} a_t;',
    '',
    'int f(int a)',
    '  NOTHROW PURE;',
    '',
  ];
  const { buffer } = await hostedCode([...lines, ...lines], { filetype: 'c' });
  assert.ok(buffer.reading.syntax.parse.tree.rootNode.hasError);
  assert.equal(buffer.reading.syntax.pieces.readings.used.size, 0);
  assert.equal(show(buffer.folding.folds), '3-6 13-16');
  buffer.dispose();
});

test('a function that the grammar cannot read keeps its kind and name', async () => {
  const lines = ['function clean:up {', '  for f (*.txt) print "$f', '}'];
  const { buffer } = await hostedCode(lines, { filetype: 'zsh' });
  buffer.dispose();
  assert.deepEqual(
    buffer.folding.folds.map(({ kind, name, end }) => [kind, name, end]),
    [['function', 'clean:up', 2]],
  );
});

test('YAML too deep for its grammar is left to indent', async () => {
  const deep = Array.from({ length: 300 }, (_, depth) => `${' '.repeat(depth)}a:`);
  const { buffer, notices } = await hostedCode(deep, { filetype: 'yaml', foldnestmax: 1 });
  assert.match(notices[0], /yaml grammar failed \(the text nests too deeply\)/);
  assert.equal(show(buffer.folding.folds), '1-300');
});

test('indent serves over 10 MB, and deep nesting is cut', async () => {
  const { buffer, notices } = await hostedCode(['[', ` "${'x'.repeat(11e6)}"`, ']'], { filetype: 'yaml' });
  assert.deepEqual([show(buffer.folding.folds), notices.length], ['1-3', 1]);
  const nested = [...Array(100_000).fill('['), ...Array(100_000).fill(']')];
  assert.equal(await codeFolds(nested, { filetype: 'json', foldnestmax: 2 }), '1-200000 2-199999');
});
