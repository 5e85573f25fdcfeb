import assert from 'node:assert/strict';
import { test } from 'node:test';
import { codeEntries, entriesOf, hostedCode, showEntries } from '../../support/code';
import { Random, seeds } from '../../support/random';
import { samples } from '../../support/samples';

const SAMPLES = samples().filter(({ entries }) => entries.length > 0);

for (const [title, filetype, text, expected] of [
  [
    'a head is the whole signature',
    'c',
    '// A.|static int|add(int a,|  int b)|{|  x();|}',
    ['1 function add 1 2 3 [6-6] 7'],
  ],
  [
    'a comment under a head is in the body',
    'python',
    '@a|def f(|  x,|):|  # One.|  x()',
    ['1 function f 1 2 2 [5-6] 6'],
  ],
  [
    'a docstring is no lead',
    'python',
    'class A:|  """Doc."""|  def f(): 1',
    ['1 class A 1 1 1 [2-3] 3', '2 function f 3 3 3 [4-3] 3 in A 1'],
  ],
  ['a heading is no lead', 'python', '# # Part|# One.|def f(): 1', ['1 function f 2 3 3 [4-3] 3']],
  [
    'a comment before other code is no lead',
    'c',
    '/* A. */ int a;|int f() {}',
    ['1 function f 2 2 2 [3-2] 2'],
  ],
  ['a macro before a name', 'c', 'static int __init f(void) {|}', ['1 function f 1 1 1 [2-1] 2']],
  [
    'a macro around a name',
    'c',
    '__extern_inline int|__NTH (atoi (char *p))|{|}',
    ['1 function atoi 1 1 2 [4-3] 4'],
  ],
  [
    'a macro before a type',
    'c',
    '__fortify_function __wur size_t|fread (void *p)|{|}',
    ['1 function fread 1 1 2 [4-3] 4'],
  ],
  ['a macro behind a signature', 'cpp', 'void A::f()|  LOCKS(a) {|}', ['1 function A::f 1 1 1 [3-2] 3']],
  [
    'callbacks are none',
    'javascript',
    'const t = setTimeout(() => {|}, 1);|items.map(function each() {|});',
    [],
  ],
  [
    'an index counts items of one line',
    'yaml',
    '- 1|- a: 1|  b: 2|- 3|- id: x|  b: 2|- a: 1|  b: 2',
    ['1 block 1 2 2 2 [3-3] 3', '1 block x 5 5 5 [6-6] 6', '1 block 4 7 7 7 [8-8] 8'],
  ],
]) {
  test(title, async () => {
    const commentstring = filetype === 'python' ? '# %s' : '// %s';
    assert.deepEqual(showEntries(await codeEntries(text.split('|'), { filetype, commentstring })), expected);
  });
}

test('an edit renumbers the items below it', async () => {
  const item = ['- a: 1', '  b: 2'];
  const { buffer, edit } = await hostedCode(['---', ...item, ...item, ...item, '- 1'], { filetype: 'yaml' });
  assert.equal(entriesOf(buffer)[0].name, '0');
  await edit(1, 0, ['- 0']);
  assert.deepEqual(
    entriesOf(buffer).map(({ name }) => name),
    ['1', '2', '3'],
  );
  buffer.dispose();
});

test('an edit keeps the entries that it does not touch', async () => {
  const lines = ['a', 'b', 'c'].flatMap((name) => [`function ${name}() {`, '  f();', '}']);
  const { buffer, edit } = await hostedCode(lines, { filetype: 'javascript' });
  const last = entriesOf(buffer).at(-1);
  await edit(1, 0, ['  g();']);
  assert.equal(entriesOf(buffer).at(-1), last);
  assert.equal(last.line, 7);
  buffer.dispose();
});

test('a half-typed brace leaves the other entries alone', async () => {
  const declare = (name) => [`// ${name}`, `function ${name}() {`, '  x();', '}', ''];
  const lines = ['a', 'b', 'c'].flatMap(declare);
  const whole = showEntries(await codeEntries(lines, { filetype: 'javascript' }));
  assert.deepEqual(
    showEntries(await codeEntries(lines.with(7, '  if (y) {'), { filetype: 'javascript' })),
    whole,
  );
});

test('in any broken text, entries are in order and nest', async () => {
  for (const seed of seeds(100)) {
    const random = new Random(seed);
    const { lines, settings } = random.pick(SAMPLES);
    const { buffer, edit } = await hostedCode([...lines], settings);
    for (let round = 0; round < 5; round++) {
      const start = random.int(buffer.lines.length);
      const text = buffer.lines[start];
      const removed = random.pick([1, 1, 1, buffer.lines.length - start]);
      const { notices } = await edit(start, removed, [text.slice(0, random.int(text.length))]);
      const where = `seed ${seed}\n${buffer.lines.join('\n')}`;
      assert.deepEqual(notices, [], where);
      entriesOf(buffer).forEach(({ start, head, line, body, bodyEnd, end, parent }, index, all) => {
        const rows = [
          all[index - 1]?.line ?? 0,
          start,
          head,
          line,
          body - 1,
          end,
          parent?.end ?? buffer.lines.length - 1,
        ];
        assert.deepEqual(
          rows,
          rows.toSorted((a, b) => a - b),
          where,
        );
        assert.ok(bodyEnd <= end && line !== all[index - 1]?.line, where);
      });
    }
    buffer.dispose();
  }
});
