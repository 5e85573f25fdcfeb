import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Document } from '../../../src/core/document';
import { byLine } from '../../../src/core/scan';
import { HostBuffer } from '../../../src/host/buffer';
import { markdownLine } from '../../support/commonmark';
import { foldingOf, settings, show } from '../../support/fold';
import { Random, seeds } from '../../support/random';

const EXTRAS = ['$$', '$$ a', '---', '::: a', ':::', '{{{', '}}}', '{{{2', '[a]: b', '<h2>a</h2>'];
const ANCHORS = ['<a id="a"></a>', '(a)=', '', '# a'];
const line = (random) =>
  random.pick([random.pick(EXTRAS), random.pick(ANCHORS), ...Array(3).fill(markdownLine(random))]);
const everything = { front_matter: true, code_blocks: true, lists: true, divs: true, html_headings: true };
const SETUPS = [
  {},
  { options: { markdown: everything, levels: 'literal' } },
  { filetype: 'text', request: { sources: ['char', 'marker'], char: '#', indented: true } },
  { filetype: 'sh', commentstring: '# %s', request: { sources: ['comment'] } },
];

function randomEdit(random, lineCount) {
  const start = random.int(lineCount + 1);
  return {
    start,
    removed: random.int(Math.min(3, lineCount - start) + 1),
    lines: random.list(3, () => line(random)),
  };
}

test('after any edits, folds equal those read from scratch', () => {
  for (const seed of seeds(2000)) {
    const random = new Random(seed);
    const setup = random.pick(SETUPS);
    const document = new Document(random.list(25, () => line(random)));
    for (let round = 0; round < 12; round++) {
      const fresh = foldingOf(new Document([...document.lines]), setup);
      assert.equal(show(foldingOf(document, setup).folds), show(fresh.folds), `seed ${seed}`);
      const { start, removed, lines } = randomEdit(random, document.lines.length);
      document.replace(start, removed, lines);
    }
  }
});

test('after any edits, indented blocks with directives and strings equal those read from scratch', () => {
  const words = [
    'a {',
    '}',
    'b;',
    'c:',
    '#if D \\',
    '#endif',
    '// e',
    '/* f',
    '*/',
    'g = """',
    'h("',
    'i <<J',
    'J',
    '',
  ];
  const setup = { filetype: 'glsl', commentstring: '// %s', request: { sources: ['indent'] } };
  for (const seed of seeds(300)) {
    const random = new Random(seed);
    const code = () => random.pick(['', '', ' ', '  ']) + random.pick(words);
    const document = new Document(random.list(25, code));
    for (let round = 0; round < 12; round++) {
      const fresh = foldingOf(new Document([...document.lines]), setup);
      assert.equal(show(foldingOf(document, setup).folds), show(fresh.folds), `seed ${seed}`);
      const { start, removed } = randomEdit(random, document.lines.length);
      document.replace(start, removed, random.list(3, code));
    }
  }
});

test('an edit re-reads only the lines around it', () => {
  const document = new Document(Array(1000).fill('text'));
  const read = [];
  document.scan(
    'spy',
    byLine((_text, at) => void read.push(at)),
  );
  read.length = 0;
  document.replace(500, 1, ['a', 'b']);
  assert.deepEqual(read, [499, 500, 501]);
});

/** A host's buffer, driven as the editor would. */
async function hosted(lines) {
  const buffer = new HostBuffer(settings());
  const edit = (start, removed, added, applied = true) =>
    buffer.sync(
      { buf: 1, tick: 1, newestId: 0, applied, edits: [{ start, removed, added: added.length }] },
      added,
    );
  const ids = () => buffer.folding.folds.map((fold) => fold.id).join(' ');
  await edit(0, -1, lines, false);
  return { edit, ids };
}

test('only the levels near an edit come back, until the editor misses a reply', async () => {
  const { edit } = await hosted(Array.from({ length: 300 }, (_, at) => (at % 3 === 0 ? `# ${at}` : 'text')));
  const changed = async (reply) => (await reply).outline.lines;
  assert.deepEqual(await changed(edit(151, 0, ['## new'])), [151, 152]);
  assert.deepEqual(await changed(edit(157, 1, ['## 156'], false)), [151, 152, 155, 158]);
  assert.deepEqual(await changed(edit(2, 1, ['other'])), [4]);
});

test('a fold keeps its identity when it is demoted, renamed, moved, or taken away and put back', async () => {
  const { edit, ids } = await hosted(['# a', '## x', '# b', '## x', '# c']);
  await edit(4, 1, ['## c']);
  await edit(0, 1, ['# renamed']);
  assert.equal(ids(), '1 2 3 4 5');
  await edit(0, -1, ['b', '===', '## x', '## c', '# renamed', '## x']);
  assert.equal(ids(), '3 4 5 1 2');
  await edit(4, 2, []);
  await edit(0, 0, ['# new', '# renamed', '## x']);
  assert.equal(ids(), '6 1 2 3 4 5');
});
