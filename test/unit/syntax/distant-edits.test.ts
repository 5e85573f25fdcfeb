import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { codeFolds, entriesOf, hostedCode, showEntries } from '../../support/code';
import { show } from '../../support/fold';
import { Random, seeds } from '../../support/random';
import { samples } from '../../support/samples';

const own = (path) => readFileSync(require.resolve(`../../../${path}`), 'utf8').split('\n');
const inC = (index) => [`// Number ${index}.`, '#if A', `int f${index}(void) {`, '  g();', '}', '#endif', ''];

/** Each has a text, and pieces that are sound in place of any of its empty lines. */
const LANGUAGES = {
  lua: [
    own('lua/unobtrusive_fold/buffer/steps.lua'),
    [['-- A.', '-- B.'], ['--- Doc.', 'local function a()', '  b()', 'end'], ['s = [[', 'a]]'], []],
  ],
  typescript: [
    own('src/syntax/walk.ts'),
    [['// A.', '// B.'], ['/** Doc. */', 'a = () => {', '  b();', '};'], ['s = `', 'a`;'], []],
  ],
  c: [Array.from({ length: 30 }, (_, index) => inC(index)).flat(), [['/* A.', ' */'], inC('x'), []]],
};

function described(buffer) {
  const { inString, inComment } = buffer.input.syntax;
  const insides = buffer.lines.map((_, line) => +inString(line) + 2 * inComment(line)).join('');
  return [show(buffer.folding.folds), insides, ...showEntries(entriesOf(buffer))];
}

for (const [filetype, [lines, pieces]] of Object.entries(LANGUAGES)) {
  test(`after several edits at once, ${filetype} has the folds and entries that it has when freshly parsed`, async () => {
    for (const seed of seeds(4)) {
      const random = new Random(seed);
      const { buffer } = await hostedCode([...lines], { filetype });
      for (let round = 0; round < 4; round++) {
        const [edits, added] = [[], []];
        let shift = 0;
        buffer.lines.forEach((text, line) => {
          if (text !== '' || line === buffer.lines.length - 1 || random.int(8) > 0) return;
          const piece = random.pick(pieces);
          const put = piece.length > 0 ? [...piece, ''] : [];
          edits.push({ start: line + shift, removed: 1, added: put.length });
          added.push(...put);
          shift += put.length - 1;
        });
        await buffer.sync({ buf: 1, tick: 1, newestId: 0, applied: true, edits }, added, {});
        const fresh = await hostedCode([...buffer.lines], { filetype });
        assert.deepEqual(described(buffer), described(fresh.buffer), `seed ${seed}`);
        fresh.buffer.dispose();
      }
      buffer.dispose();
    }
  });
}

const SAMPLES = samples().filter(({ language }) => language.grammar);

test('an edit in a long text of short definitions leaves what a fresh parse finds', async () => {
  for (const seed of seeds(12)) {
    const random = new Random(seed);
    const { lines, settings } = random.pick(SAMPLES);
    const { buffer, edit } = await hostedCode(Array(8).fill(lines).flat(), settings);
    for (let round = 0; round < 6; round++) {
      const start = random.int(buffer.lines.length);
      const [removed, added] = [
        buffer.lines.slice(start, start + random.int(2)),
        random.list(2, () => random.pick(lines)),
      ];
      const { notices } = await edit(start, removed.length, added);
      assert.deepEqual(notices, [], `seed ${seed}`);
      const { parse, pieces } = buffer.reading.syntax;
      if (parse?.errors || pieces.errors) {
        await edit(start, added.length, removed);
        continue;
      }
      const fresh = await hostedCode([...buffer.lines], settings);
      assert.deepEqual(described(buffer), described(fresh.buffer), `seed ${seed}`);
      fresh.buffer.dispose();
    }
    buffer.dispose();
  }
});

test('the last statement of a broken body keeps its folds when the body is mended below it', async () => {
  const lines =
    'func f() {|    do {|        try load()|    } catch {|        reset()|    }|    switch ticks {|    case 0:|        wait()|    default:|        run()|    }|}'.split(
      '|',
    );
  const { buffer, edit } = await hostedCode(lines.toSpliced(7, 1), { filetype: 'swift' });
  await edit(7, 0, [lines[7]]);
  assert.equal(show(buffer.folding.folds), await codeFolds(lines, { filetype: 'swift' }));
  buffer.dispose();
});
