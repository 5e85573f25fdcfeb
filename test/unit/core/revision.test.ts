// The host revises its folding around each edit. Reading the text from scratch is the oracle.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { readFolding } from '../../../src/core/folding';
import { HostBuffer } from '../../../src/host/buffer';
import { unpackSteps } from '../../../src/protocol/patches';
import { sourcesFor } from '../../../src/sources';
import { settings, show } from '../../support/fold';
import { Random, seeds } from '../../support/random';

const probes = { masks: async (lines) => lines.map(() => false), ranges: async () => false };

const headings = (prefix, symbol) =>
  [1, 2, 2, 3, 3, 3, 4, 4].flatMap((rank) =>
    ['a', 'b'].map((title) => `${prefix}${symbol.repeat(rank)} ${title}`),
  );
const BODY = ['', '', '', 'text', 'text', 'more', '  indented', '    deeper'];
const MARKERS = ['{{{', '}}}', '{{{2', '{{{3'];
const MARKDOWN = ['```', '::: a', ':::', '<details>', '</details>', '---', '===', '<a id="x"></a>', '- item'];
const C = ['void f() {', '  if (a) {', '  }', '}', '/*', '*/', '// {{{', '// }}}', '#if A', '#endif'];
const TEX = ['section', 'subsection', 'subsection', 'subsubsection'].map((name) => `\\${name}{a}`);

/** Each has its settings, its headings, and what else folds or bounds them. */
const LANGUAGES = [
  [{}, headings('', '#'), [...MARKDOWN, ...MARKERS]],
  [{ options: { markdown: { code_blocks: true, lists: true, divs: true } } }, headings('', '#'), MARKDOWN],
  [
    { filetype: 'text', request: { sources: ['char', 'marker'], char: '#', indented: true } },
    ['', '  ', '    '].flatMap((indent) => headings(indent, '#')),
    MARKERS,
  ],
  [
    { filetype: 'text', request: { sources: ['markdown', 'char'], char: '*' } },
    headings('', '#'),
    ['* a', '** b'],
  ],
  [{ filetype: 'text', request: { sources: ['marker', 'indent'] } }, MARKERS, ['      deepest']],
  [{ filetype: 'c', commentstring: '// %s' }, [...headings('// ', '#'), '  // ## c', ...C, ...C], C],
  [
    { filetype: 'python', commentstring: '# %s' },
    [...headings('# ', '#'), '# %%', '# %% a', '# %%% b', '# MARK: c'],
    ['def f():', '  # %% d', '  x = 1', 'import a', '# {{{', '# }}}'],
  ],
  [{ filetype: 'tex', commentstring: '% %s' }, TEX, ['\\begin{a}', '\\end{a}', '\\label{b}', '\\appendix']],
  [{ filetype: 'rst' }, ['=====', '-----', '~~~~~'], ['.. _label:', '::']],
];
const OPTIONS = [
  {},
  {},
  { trailing_blank: 'show' },
  { fold_heading: false },
  { fold_heading: false, trailing_blank: 'show' },
  { min_level: 2 },
  { max_level: 2 },
  { levels: 'literal' },
];

function sync(buffer, edits, applied = true) {
  const params = {
    newestId: 0,
    applied,
    edits: edits.map(({ start, removed, lines }) => ({ start, removed, added: lines.length })),
  };
  return buffer.sync(
    params,
    edits.flatMap(({ lines }) => lines),
    probes,
  );
}

async function hosted(all, lines) {
  const buffer = new HostBuffer(all);
  const reply = await sync(buffer, [{ start: 0, removed: -1, lines }], false);
  return { buffer, reply };
}

function described({ folds, sections }) {
  return {
    folds: folds.map((fold) => ({ ...fold, id: undefined, parent: folds.indexOf(fold.parent) })),
    sections: sections.map((section) => ({ ...section, parent: sections.indexOf(section.parent) })),
  };
}

/** A reply's steps, each as its line, its level, and its title or whether a fold starts. */
function patchesOf({ folds, outline }) {
  const { lines, levels, tags } = unpackSteps(folds.steps, folds.from);
  const steps = lines.map((line, index) => [line, levels[index], tags[index] > 0]);
  const titled = outline.lines.map((line, at) => [line, outline.levels[at], outline.tags[at]]);
  return [
    { ...folds, steps },
    { ...outline, steps: titled },
  ];
}

/** The editor's steps after a patch: those above it stay, and those below it have moved with the text. */
function patched(steps, { from, to, steps: inside }, shift) {
  const below = steps.map(([line, ...rest]) => [line + shift, ...rest]).filter(([line]) => line >= to);
  return [...steps.filter(([line]) => line < from), ...inside, ...below];
}

test('after any edits, the folding and the steps sent equal those read from scratch', async () => {
  for (const seed of seeds(700)) {
    const random = new Random(seed);
    const [language, common, rare] = random.pick(LANGUAGES);
    const options = { ...language.options, ...random.pick(OPTIONS) };
    const all = settings({ ...language, options, foldnestmax: random.pick([20, 20, 20, 2]) });
    const rarity = random.pick([4, 12, 40]);
    const line = () => random.pick(random.int(rarity) === 0 ? rare : random.int(3) === 0 ? common : BODY);
    const { buffer, reply: first } = await hosted(all, ['text', 'text', ...random.list(80, line)]);
    let shown = patchesOf(first).map(({ steps }) => steps);

    for (let round = 0; round < 12; round++) {
      const [before, edits] = [buffer.lines.length, []];
      for (let left = random.pick([0, 1, 1, 1, 1, 1, 2]), top = 0, count = before; left > 0; left--) {
        const start = top + random.int(count - top + 1);
        const edit = {
          start,
          removed: random.int(Math.min(2, count - start, count - 2) + 1),
          lines: random.list(2, line),
        };
        edits.push(edit);
        [top, count] = [start + edit.lines.length, count + edit.lines.length - edit.removed];
      }
      const reply = await sync(buffer, edits);
      const patches = patchesOf(reply);
      shown = shown.map((steps, at) => patched(steps, patches[at], buffer.lines.length - before));
      assert.equal(
        reply.depth,
        Math.max(0, ...buffer.folding.folds.map(({ level }) => level)),
        `seed ${seed}`,
      );
      const ids = buffer.folding.folds.map(({ id }) => id);
      assert.equal(new Set([0, ...ids]).size, ids.length + 1, `seed ${seed}`);

      // Tree-sitter reads broken code differently when it has a tree to start from.
      const fresh = await hosted(all, [...buffer.lines]);
      const isComparable = isDeepStrictEqual(buffer.input.syntax?.ranges, fresh.buffer.input.syntax?.ranges);
      const whole = readFolding(sourcesFor(all), buffer.input);
      assert.deepEqual(described(buffer.folding), described(whole), `seed ${seed}`);
      if (isComparable)
        assert.deepEqual(
          shown,
          patchesOf(fresh.reply).map(({ steps }) => steps),
          `seed ${seed}`,
        );
      fresh.buffer.dispose();
    }
    buffer.dispose();
  }
});

test('a section that a dedent ended goes on when that line is indented', async () => {
  const all = settings({ filetype: 'text', request: { sources: ['char'], char: '#' } });
  const { buffer } = await hosted(all, ['  # a', '  text', '', '', 'dedent']);
  assert.equal(show(buffer.folding.folds), '1-2');
  await sync(buffer, [{ start: 4, removed: 1, lines: ['  indent'] }]);
  assert.equal(show(buffer.folding.folds), '1-5');
});

for (const [shape, title] of [
  ['many chapters', []],
  ['one title over all', ['# Title']],
]) {
  test(`with ${shape}, an edit makes anew only the folds near it`, async () => {
    const chapter = ['## Chapter', 'text', '### Part', 'text', '### Part', 'text'];
    const { buffer } = await hosted(settings(), [...title, ...Array(200).fill(chapter).flat()]);
    const start = title.length + 100 * chapter.length;
    for (const edit of [
      { start, removed: 1, lines: ['### Chapter'] },
      { start, removed: 1, lines: ['## Chapter'] },
      { start: start + 2, removed: 0, lines: ['## New', 'text'] },
      { start: start + 1, removed: 3, lines: [] },
      { start: start + 1, removed: 0, lines: ['text'] },
    ]) {
      const before = new Set(buffer.folding.folds);
      await sync(buffer, [edit]);
      const made = buffer.folding.folds.filter((fold) => !before.has(fold));
      assert.ok(made.length <= 6, `${made.length} for ${JSON.stringify(edit)}`);
    }
  });
}

test('with cells and comment headings together, an edit makes anew only the folds near it', async () => {
  const part = ['# # Part', '', '# %% a', 'x = 1', '# %% b', 'y = 2', ''];
  const { buffer } = await hosted(
    settings({ filetype: 'python', commentstring: '# %s' }),
    Array(200).fill(part).flat(),
  );
  const before = new Set(buffer.folding.folds);
  await sync(buffer, [{ start: 100 * part.length + 4, removed: 0, lines: ['# %% new', 'z = 3'] }]);
  const made = buffer.folding.folds.filter((fold) => !before.has(fold));
  assert.equal(buffer.folding.folds.length, 601);
  assert.ok(made.length <= 6, String(made.length));
});
