// What property.test.ts shows for Markdown, for every other source that reads text.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { editorTest } from '../../support/nvim';
import { Random, seeds } from '../../support/random';

const READER = join(__dirname, '../../support/folds.lua');

/** A filetype, a command, and a block of lines in which `@` stands for its name, with half-typed lines. */
const SOURCES = {
  syntax: [
    'javascript',
    'enable',
    'function @() {|  if (@_) {|    a();|  }|  a();|}',
    '  if (y) {|  f(`|  g("',
  ],
  'syntax by indentation': ['python', 'enable', 'def @():|  if @_:|    a()|  a()|', '  f(|  s = """'],
  imports: [
    'javascript',
    'enable imports',
    "import @ from 'a';|import b from 'b';|import c from 'c';|a();",
    'import {',
  ],
  indent: ['text', 'enable indent', '@|  @_|    a|  a', '      b'],
  outline: ['javascript', 'enable outline', '// # @|a();|// ## @_|a();', 'f(|// #'],
  region: ['cs', 'enable region', '#region @|#region @_|a|#endregion|#endregion', '#regio'],
  marker: ['text', 'enable marker', '@ {{{1|a|@_ {{{2|a', '{{|b {{{'],
  pair: ['text', 'enable pair', '==>@|==>@_|a|<==@_|<==@', '==>open|<==closed'],
  markup: ['org', 'enable', '* @|a|** @_|a', '*|#+begin_src'],
  comment: ['sh', 'enable comment', '## @|a|### @_|a', '#|a "'],
  char: ['text', 'enable char', '# @|a|## @_|a', 'a #'],
  pattern: ['text', 'enable pattern', '@ {!!|a|a', '{!'],
};

/** Whether each named fold of several lines is closed. */
async function states(nvim) {
  const [lines, tree] = [await nvim.lines(), await nvim.lua('return dofile(...).tree()', READER)];
  const named = tree.map(([first, last, closed]) => [
    first < last && /n\d+_?/.exec(lines[first - 1])?.[0],
    { first, last, closed },
  ]);
  return new Map(named.filter(([name]) => name));
}

/** An edit at a block, and what undoes it if it is half typed. */
function randomEdit(random, blocks, block, fragments) {
  const [size, index] = [blocks[0].length, random.int(blocks.length)];
  const [first, last] = [index * size + 1, (index + 1) * size];
  const append = (line, lines) =>
    `call append(${line}, json_decode('${JSON.stringify(lines).replaceAll("'", "''")}'))`;
  return random.pick([
    [append(last, block())],
    [`${first},${last}delete`, 'undo'],
    [`${first},${last}move $`],
    [`${first},${last}move 0`],
    [append(first + 1, [random.pick(fragments)]), `${first + 2}delete`],
    ['%s/\\<a\\>/aa/e'],
    ['%!cat'],
    ['write', 'edit'],
  ]);
}

for (const [source, [filetype, action, template, fragments]] of Object.entries(SOURCES)) {
  editorTest(
    `${source}: edits leave the folds of a fresh buffer, open and closed as they were`,
    { timeout: 3e6 },
    async (nvim) => {
      await nvim.command('set foldopen= | filetype plugin off | syntax off');
      await nvim.command(
        `autocmd BufRead * setlocal filetype=${filetype} commentstring=${filetype === 'sh' ? '#' : '//'}%s`,
      );
      for (const seed of seeds(3)) {
        const random = new Random(seed);
        let count = 0;
        const block = () => template.replaceAll('@', `n${++count}`).split('|');
        const blocks = Array.from({ length: 5 }, block);
        await nvim.command(`edit! ${nvim.write(`${seed}`, blocks.flat())}`, `UnobtrusiveFold ${action}`);
        const log = [`seed ${seed}`];
        for (let round = 0; round < 6; round++) {
          for (const key of random.list(4, () => `${1 + random.int(25)}G${random.pick(['zo', 'zv', 'zc'])}`))
            await nvim.command(`silent! normal! ${key}`);
          const before = await states(nvim);
          assert.ok(before.size >= 5);
          const cursors = [];
          for (const command of randomEdit(random, blocks, block, fragments.split('|'))) {
            log.push(command);
            await nvim.command(
              'let &undolevels = &undolevels',
              `set nofoldenable | silent ${command}`,
              'set foldenable',
              'UnobtrusiveFold update',
            );
            const [cursor, now] = [await nvim.call('line', '.'), await states(nvim)];
            for (const [name, { first, last, closed }] of now) {
              if (!closed && first <= cursor && cursor <= last) cursors.push(name);
              if (before.has(name) && !cursors.includes(name))
                assert.equal(closed, before.get(name).closed, `${name}: ${log.join('\n')}`);
            }
          }
        }
        const edited = await nvim.folds();
        await nvim.command(
          `edit! ${nvim.write(`${seed}-fresh`, await nvim.lines())}`,
          `UnobtrusiveFold ${action}`,
        );
        assert.equal(await nvim.currentFolds(), edited, log.join('\n'));
      }
    },
  );
}
