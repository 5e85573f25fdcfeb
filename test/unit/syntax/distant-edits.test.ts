import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { entriesOf, hostedCode, showEntries } from '../../support/code';
import { show } from '../../support/fold';
import { Random, seeds } from '../../support/random';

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

const described = (buffer) => [show(buffer.folding.folds), ...showEntries(entriesOf(buffer))];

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
