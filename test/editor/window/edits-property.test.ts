import assert from 'node:assert/strict';
import { join } from 'node:path';
import { referenceFolds } from '../../support/commonmark';
import { editorTest } from '../../support/nvim';
import { Random, seeds } from '../../support/random';

const READER = join(__dirname, '../../support/folds.lua');

/** Every heading gets a title of its own, by which the test follows its fold. */
class Writer {
  constructor(random) {
    this.random = random;
    this.titles = 0;
  }

  heading() {
    return `${'#'.repeat(1 + this.random.int(3))} t${++this.titles}`;
  }

  line() {
    const roll = this.random.int(20);
    return roll < 5 ? this.heading() : roll === 5 ? '```' : this.random.pick(['text', 'more x', '']);
  }

  document() {
    return Array.from({ length: 10 }, () => [this.heading(), 'text', 'more x']).flat();
  }
}

/** Keys to type, or a function that drives the editor. */
function randomEdit(random, writer, lines) {
  const at = () => 1 + random.int(lines.length);
  const first = at();
  const last = Math.min(first + random.int(5), lines.length);
  const some = () => random.list(3, () => writer.line());
  const ex = (command) => Object.assign((nvim) => nvim.command(`silent! ${command}`), { args: command });
  const api = (name, ...args) => Object.assign((nvim) => nvim.request(name, 0, ...args), { args });
  const reformatted = lines.flatMap((line) => (line ? [line, ...(random.int(9) ? [] : [''])] : []));
  return random.pick([
    `${first}GzvA x<CR>${writer.line()}<Esc>`,
    `${first}Gzvo${writer.line()}<CR>text<Esc>`,
    `${first}GzvO${writer.line()}<C-c>`,
    `${first}GzvI#<Esc>`,
    `${first}Gzvdd`,
    `${first}Gdd`,
    `${first}GzvJ`,
    `${first}Gzv:let @a = "${writer.heading()}\\ntext\\n"<CR>"a${random.pick(['p', 'P'])}`,
    ex(`${first},${last}move ${at() - 1}`),
    ex(`${first},${last}delete`),
    ex('%s/ x$/\\rtext/'),
    ex(`${first},${last}s/^##/#/`),
    ex(`${first},$g/^more/d`),
    ex('undo'),
    ex('undo'),
    ex('redo'),
    ex('edit!'),
    ex('%!sed /^$/d'),
    api('nvim_buf_set_lines', first - 1, last, true, some()),
    api('nvim_buf_set_lines', first - 1, first - 1, true, some()),
    api('nvim_buf_set_lines', 0, -1, true, reformatted),
    api('nvim_buf_set_text', first - 1, 0, last - 1, 0, [...some(), '']),
  ]);
}

/** Each fold's lines and state, by its title. */
async function snapshot(nvim) {
  const [lines, tree] = [await nvim.lines(), await nvim.lua('return dofile(...).tree()', READER)];
  const entries = tree.map(([first, last, closed]) => [
    /t\d+.*/.exec(lines[first - 1])?.[0],
    { first, last, closed },
  ]);
  const cursor = await nvim.call('line', '.');
  return {
    lines,
    cursor,
    folds: new Map(entries),
    shape: tree.map(([first, last]) => `${first}-${last}`).join(' '),
  };
}

const describe = ({ lines, folds, cursor }) =>
  `${[...folds].map(([title, { first, last, closed }]) => `${title}:${first}-${last}${closed ? '+' : ''}`).join(' ')} ` +
  `cursor ${cursor} in ${lines.slice(0, 50).join('|')}`;

/** Opens and closes some folds, makes one edit, and checks the result. */
async function playRound(nvim, random, writer, log) {
  const keys = random.list(
    3,
    () => `${1 + random.int(30)}G${random.pick(['zo', 'zv', 'zc', 'zv', 'zO', 'zR'])}`,
  );
  for (const key of keys) await nvim.command(`silent! normal! ${key}`);
  const edit = randomEdit(random, writer, (await nvim.lines()).slice(0, 200));

  // Getting to the line opens folds on purpose, so the state is read after that.
  const [, approach = '', rest] = typeof edit === 'string' ? /^(\d+G(?:zv)?)(.*)/.exec(edit) : [];
  await nvim.type(approach);
  const before = await snapshot(nvim);
  await (approach ? nvim.type(rest) : edit(nvim));
  await nvim.update();
  const after = await snapshot(nvim);
  log.push(`${keys} ${JSON.stringify(edit.args ?? edit)}\n  ${describe(before)}\n  ${describe(after)}`);

  assert.equal(after.shape, referenceFolds(after.lines), log.join('\n'));
  for (const [title, now] of after.folds) {
    const was = before.folds.get(title);
    if (!title || !was || was.first === was.last || now.first === now.last) continue;
    const showsCursor = !now.closed && now.first <= after.cursor && after.cursor <= now.last;
    if (!showsCursor) assert.equal(now.closed, was.closed, `${title}, ${log.join('\n')}`);
  }
}

for (const [name, padding, runs] of [
  ['a small buffer', 0, 25],
  ['a buffer big enough to be built in bulk', 5000, 2],
]) {
  editorTest(
    `in ${name}, any edits leave right folds, and others as they were`,
    { timeout: 3e6 },
    async (nvim) => {
      await nvim.command('set noautoindent belloff=all foldopen= | filetype plugin indent off');
      for (const seed of seeds(runs)) {
        const random = new Random(seed);
        const writer = new Writer(random);
        const path = nvim.write(`${seed}.md`, [...writer.document(), ...Array(padding).fill('filler')]);
        await nvim.command(`edit! ${path}`, 'UnobtrusiveFoldChar #', 'UnobtrusiveFold update');
        const log = [`seed ${seed}`];
        for (let round = 0; round < 12; round++) await playRound(nvim, random, writer, log);
      }
    },
  );
}
