import assert from 'node:assert/strict';
import { editorTest, eventually } from './nvim';

export const AUTO = "lua require('unobtrusive_fold').setup({ auto = true })";
export const AUTO_OPEN = [AUTO, 'set foldlevelstart=99'];

/** The lines that `make` gives for 0, 1, … */
export const repeated = (times, make) => Array.from({ length: times }, (_, index) => make(index)).flat();
export const sections = (times) => repeated(times, (i) => [`# s${i}`, `a${i}`, `b${i}`]);
export const functions = (times) =>
  repeated(times, (i) => [`int f${i}(void) {`, `  a${i}();`, `  b${i}();`, '}', '']);

/** The vimrc of someone who reads code: open folds, the keys and the quiet fold text. */
export const reading = (more = '') => [
  `lua require('unobtrusive_fold').setup({ auto = true, start = 'open', keys = true, text = { preset = 'quiet' }, ${more} })`,
];
export const PYTHON_CLASS = [
  'import os',
  'import sys',
  '',
  'class A:',
  '    """Doc."""',
  '',
  '    @cache',
  '    def f(self):',
  '        return 1',
  '',
  '# Adds.',
  'def g():',
  '    return 2',
];

async function check(nvim, { folds, has, closed, text, values = {}, shows = [], hides = [] }) {
  if (text) assert.deepEqual(await nvim.lines(), text);
  if (closed !== undefined) assert.equal(await nvim.closed(), closed);
  for (const [expression, value] of Object.entries(values)) {
    assert.deepEqual(await nvim.eval(expression), value, expression);
  }
  const screen = nvim.screen.lines.join('\n');
  for (const part of shows) assert.ok(screen.includes(part), `"${part}" is not in\n${screen}`);
  for (const part of hides) assert.ok(!screen.includes(part), `"${part}" is in\n${screen}`);
  if (folds !== undefined) assert.equal(await nvim.folds(), folds);
  if (has) {
    const all = await nvim.folds();
    for (const fold of has.split(' ')) assert.ok(all.split(' ').includes(fold), `${fold} is not in ${all}`);
  }
}

/**
 * What a user does in a new Neovim with a screen, and what they then see. The editor opens the first file.
 * A step is keys, typed in one burst, or `{ write }`, files changed outside the editor; a pause follows each.
 * `since` is the oldest minor version of Neovim that it is for.
 */
export function scenario(title, { files, vimrc = [AUTO], args, steps = [], since = 0, env, ...expected }) {
  const options = { files, vimrc, env, args: args ?? Object.keys(files).slice(0, 1), ui: [100, 30] };
  editorTest(title, options, async (nvim, context) => {
    if (!(await nvim.call('has', `nvim-0.${since}`))) return context.skip(`needs Neovim 0.${since}`);
    await nvim.idle();
    for (const step of steps) {
      if (step.write) for (const [name, content] of Object.entries(step.write)) nvim.rewrite(name, content);
      else await nvim.type(step);
      await nvim.idle();
    }
    await eventually(() => check(nvim, expected));
  });
}
