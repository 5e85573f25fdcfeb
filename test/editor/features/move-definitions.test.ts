// Moves of definitions and keys. CODE=folder takes the property's files from there.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { loadAll } from 'js-yaml';
import { entriesOf, hostedCode } from '../../support/code';
import { editorTest, root } from '../../support/nvim';
import { Random, seeds } from '../../support/random';
import { reading, scenario } from '../../support/scenario';

const decorated = { 'a.py': ['@cache', 'def f():', '    return 1', '', 'def g():', '    return 2'] };

for (const sources of ['', "sources = { 'indent' }"]) {
  scenario(`a function moves with its decorator ${sources}`, {
    files: decorated,
    vimrc: reading(sources),
    steps: ['2G:UnobtrusiveFold move-down<CR>'],
    text: ['def g():', '    return 2', '', '@cache', 'def f():', '    return 1'],
    values: { 'line(".")': 5 },
  });
}

scenario('a moved key leaves valid JSON', {
  files: { 'a.json': ['{', '  "a": {', '    "x": 1', '  },', '  "b": [', '    2', '  ]', '}'] },
  vimrc: reading(),
  steps: ['2Gz<Down>'],
  text: ['{', '  "b": [', '    2', '  ],', '  "a": {', '    "x": 1', '  }', '}'],
});

const classes = ['class A:', '  def a():', '    1', '  def b():', '    2', 'class B:', '  x = 1'];

scenario('a closed class moves as a whole, wherever in it the cursor is', {
  files: { 'a.py': classes },
  vimrc: reading(),
  steps: ['3Gzczcz<Down>'],
  text: [...classes.slice(5), ...classes.slice(0, 5)],
  closed: '3-7',
});

scenario('a row of the overview moves, and the dot repeats it', {
  files: { 'a.lua': ['-- A.', 'function a()', 'end', 'function b()', 'end', 'function c()', 'end'] },
  vimrc: reading(),
  steps: ['zS', 'z<Down>.'],
  text: ['function b()', 'end', 'function c()', 'end', '-- A.', 'function a()', 'end'],
  closed: '1-2 3-4 5-7',
});

const NODE_HEADERS = join(process.execPath, '../../include/node');
const ASK_PYTHON = 'import json, sys; print(sys.executable); print(json.__path__[0])';
const [python, pythonCode] =
  spawnSync('python3', ['-c', ASK_PYTHON], { encoding: 'utf8' }).stdout?.split('\n') ?? [];
const [MIN_BYTES, MAX_BYTES] = [800, 30_000];

/** By filetype: its files, and the folder that has some. */
const CORPUS = {
  typescript: [/\.ts$/, join(root, 'src')],
  javascript: [/\.[cm]?js$/, join(root, 'node_modules/neovim/lib')],
  lua: [/\.lua$/, join(root, 'lua')],
  python: [/\.py$/, pythonCode],
  c: [/(?:uv|api)[\w/-]*\.h$|\.c$/, NODE_HEADERS],
  cpp: [/v8-[\w-]*\.h$|\.cc$/, NODE_HEADERS],
  json: [/\.json$/, join(root, 'node_modules')],
  yaml: [/\.ya?ml$/],
  toml: [/\.toml$/],
  go: [/\.go$/],
  java: [/\.java$/],
  php: [/\.php$/],
  ruby: [/\.rb$/],
  rust: [/\.rs$/],
};

/** Parsers that are not ours. Each throws at an error. */
const PARSERS = {
  typescript: (text) => transformSync(text, { loader: 'ts' }),
  javascript: (text) => transformSync(text, { loader: 'jsx' }),
  json: JSON.parse,
  yaml: loadAll,
  lua: async (text, nvim) => assert.ok(await nvim.lua('return loadstring(...) ~= nil', text)),
  python: (input) =>
    assert.equal(
      spawnSync(python, ['-IS', '-c', 'import ast; ast.parse(open(0).read())'], { input }).status,
      0,
    ),
};

function filesIn(folder, pattern) {
  const names = folder && existsSync(folder) ? readdirSync(folder, { recursive: true }) : [];
  return names
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).size > MIN_BYTES && statSync(path).size < MAX_BYTES)
    .sort();
}

const withoutComma = (text) => text.replace(/,(?=\s*(?:$|\/[/*]|--|#))/, '');

/** A fresh reading: the entries, each also as its lead and head, and the errors. */
async function read(nvim, lines, filetype) {
  const { buffer } = await hostedCode([...lines], {
    filetype,
    commentstring: await nvim.eval('&commentstring'),
  });
  const [entries, { errors }] = [entriesOf(buffer), buffer.reading.syntax];
  buffer.dispose();
  const worded = ({ start, body, level, line, end }) =>
    `${level} ${end - line} ${lines.slice(start, body).map(withoutComma).join('\n')}`;
  const parses = await (async () => PARSERS[filetype]?.(lines.join('\n'), nvim))().then(
    () => true,
    () => false,
  );
  return { entries, worded: entries.map(worded).sort(), errors, parses };
}

/** Each fold by its lines, whatever their order, with its state. */
async function foldStates(nvim, lines) {
  const folds = await nvim.lua('return dofile(...).tree()', join(root, 'test/support/folds.lua'));
  const worded = (first, last) =>
    lines
      .slice(first - 1, last)
      .map(withoutComma)
      .sort()
      .join('\n');
  return folds.map(([first, last, closed]) => `${closed ? 'closed' : 'open'} ${worded(first, last)}`).sort();
}

for (const [filetype, [pattern, own]] of Object.entries(CORPUS)) {
  const folder = process.env.CODE ?? own;
  const files = filesIn(folder, pattern);
  if (!folder) continue;
  const options = { skip: files.length === 0, timeout: process.env.SEEDS ? Infinity : undefined };
  editorTest(
    `moves in ${filetype} keep entries, leads and folds, and can be undone by moving back`,
    options,
    async (nvim) => {
      let done = 0;
      for (
        let seed = seeds(3)[0], tries = 0;
        done < seeds(3).length && tries < 50 * seeds(3).length;
        seed++, tries++
      ) {
        const random = new Random(seed);
        const path = random.pick(files);
        const lines = readFileSync(path, 'utf8').trimEnd().split(/\r?\n/);
        await nvim.open(lines, filetype, 'UnobtrusiveFold enable', 'UnobtrusiveFold update', 'normal! zR');
        const before = await read(nvim, lines, filetype);
        const entry = random.pick(before.entries);
        if (!entry) continue;
        for (const { line } of random.list(8, () => random.pick(before.entries)))
          await nvim.command(`silent! ${line + 1}foldclose`);
        await nvim.command(`${entry.line + 1}`, 'normal! zv');
        const states = await foldStates(nvim, lines);
        const [there, back] = random.int(2) ? ['move-up', 'move-down'] : ['move-down', 'move-up'];
        const where = `seed ${seed}: ${there} in ${path}:${entry.line + 1}`;

        await nvim.command(`UnobtrusiveFold ${there}`);
        if (!(await nvim.eval('&modified'))) continue;
        const moved = await nvim.lines();
        const after = await read(nvim, moved, filetype);
        assert.ok(after.errors <= before.errors && after.parses >= before.parses, where);
        assert.deepEqual(after.worded, before.worded, where);
        assert.deepEqual(await foldStates(nvim, moved), states, where);
        await nvim.command(`UnobtrusiveFold ${back}`);
        assert.deepEqual(await nvim.lines(), lines, where);
        done++;
      }
      assert.equal(done, seeds(3).length, 'too many moves were refused');
    },
  );
}
