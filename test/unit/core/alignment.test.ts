import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { format } from 'prettier';
import { Alignment } from '../../../src/core/alignment';
import { bookmark, findAgain } from '../../../src/core/bookmark';

/** The lines of each function and class at the top level. */
function declarations(lines) {
  const starts = [...lines.keys()].filter((at) => /^(export )?(function|class) /.test(lines[at]));
  return starts.map((line) => ({ line, end: lines.indexOf('}', line) }));
}

for (const file of ['core/matching.ts', 'core/splice.ts', 'core/steps.ts']) {
  test(`the declarations of ${file} are found after a formatter`, async () => {
    const text = readFileSync(join(__dirname, '../../../src', file), 'utf8');
    const options = { parser: 'typescript', printWidth: 50, semi: false, useTabs: true };
    const [before, after] = [text, await format(`// new\n${text}\n// new`, options)].map((all) =>
      all.split('\n'),
    );
    const alignment = new Alignment(before, after);
    const aligned = declarations(before).map(({ line, end }) => ({
      line: alignment.first(line),
      end: alignment.last(end),
    }));
    assert.ok(aligned.length > 2);
    assert.deepEqual(aligned, declarations(after));
  });
}

test('a bookmark finds its lines when they have moved or grown, and not their like', () => {
  const body = (name) => [
    `function ${name}(a, b, c, d, e, f, g) {`,
    `  return ${name}(g, f, e, d, c, b, a);`,
    '}',
  ];
  const mark = bookmark([...body('one'), ...body('two')], { line: 3, end: 5 });
  assert.deepEqual(findAgain(mark, ['', ...body('two'), ...body('one')]), { line: 1, end: 3 });
  assert.deepEqual(findAgain(mark, body('two').toSpliced(1, 0, 'more')), { line: 0, end: 3 });
  assert.equal(findAgain(mark, ['a', 'b', 'c', 'function one(a) {', '  return a;', '}']), undefined);
});
