// A user's folds.scm.
import assert from 'node:assert/strict';
import { luaMatcher } from '../../../src/syntax/lua-pattern';
import { editorTest } from '../../support/nvim';
import { Random, seeds } from '../../support/random';
import { scenario } from '../../support/scenario';

const vimrc = ["lua require('unobtrusive_fold').setup({ auto = true, syntax = { folders = { 'a', 'b' } } })"];
const PYTHON = [
  'def test_a():',
  '    pass',
  '',
  'class B:',
  '    def c():',
  '        def d():',
  '            pass',
  'x = [',
  '  1,',
  ']',
];
const functions = (rule) => `((function_definition name: (identifier) @_name) @fold (${rule}))`;

for (const [what, queries, folds] of [
  ['#lua-match?', [functions('#lua-match? @_name "^test_%l$"')], '1-2'],
  ['#not-lua-match?', [functions('#not-lua-match? @_name "^test"')], '5-7 6-7'],
  ['#has-parent?', [functions('#has-parent? @fold module')], '1-2'],
  ['#not-has-parent?', [functions('#not-has-parent? @fold module')], '5-7 6-7'],
  ['#has-ancestor?', [functions('#has-ancestor? @fold class_definition list')], '5-7 6-7'],
  ['#not-has-ancestor?', [functions('#not-has-ancestor? @fold function_definition')], '1-2 5-7'],
  ['#offset!', ['((list) @fold (#offset! @fold 0 0 -1 0))'], '8-9'],
  ['an #offset! beyond the text', ['((list) @fold (#offset! @fold -20 0 20 0))'], '1-10'],
  ['"extends", before another', ['; extends\n(list) @fold', '(class_definition) @fold'], '4-7 8-10'],
  ['"extends", after another', ['(class_definition) @fold', ';; extends\n(list) @fold'], '4-7 8-10'],
  ['no "extends", before another', ['(list) @fold', '(class_definition) @fold'], '8-10'],
  ['"extends" and no other', ['; extends\n(module) @fold'], '1-10 4-7 5-7 6-7 8-10'],
]) {
  const named = queries.map((query, index) => [`${'ab'[index]}/python/folds.scm`, query]);
  scenario(`a query with ${what}`, { files: { 'f.py': PYTHON, ...Object.fromEntries(named) }, vimrc, folds });
}

scenario('a query with #trim!', {
  files: { 'f.py': ['x = 1', 'y = 2', '', ''], 'a/python/folds.scm': '((module) @fold (#trim! @fold))' },
  vimrc,
  folds: '1-2',
});

for (const [query, cause] of [
  ['(list) @fold\n(no_such) @fold', ":2: this grammar has no node 'no_such'"],
  [functions('#kind-eq? @fold "x"'), ': #kind-eq? is not supported'],
  [functions('#lua-match? @fold "%b()"'), ': %b in a Lua pattern is not supported'],
  [functions('#match? @_name "\\\\ctest"'), ": #match? does not support Vim's"],
]) {
  const files = { 'f.py': PYTHON, 'a/python/folds.scm': query };
  editorTest(`a query is named with its fault${cause}`, { files, vimrc, args: ['f.py'] }, async (nvim) => {
    await nvim.expect(async () => (await nvim.notices()).join().includes(`a/python/folds.scm${cause}`), true);
    await nvim.command('silent checkhealth unobtrusive_fold');
    const health = (await nvim.lines()).join(' ');
    assert.ok(health.includes(`a/python/folds.scm${cause}`), health);
    assert.doesNotMatch(health, /UnobtrusiveFold build/);
  });
}

editorTest("Lua patterns match as in Neovim's Lua", async (nvim) => {
  const items =
    'a b 1 é . %a %A %d %s %S %p %w %u %. %% [ab] [^a] [a-c%d] []a] [%W-] ^ $ * + - ? (a) (%w)%1 %f[%w] %f[%W]';
  const cases = seeds(2000).map((seed) => {
    const random = new Random(seed);
    return [items.split(' '), [...'aab1A é.%-]^\n']].map((parts, side) =>
      random.list(4 + 2 * side, () => random.pick(parts)).join(''),
    );
  });
  const found = await nvim.lua(
    'return vim.tbl_map(function(case) return case[2]:match(case[1]) ~= nil end, ...)',
    cases,
  );
  for (const [index, [pattern, text]] of cases.entries())
    assert.equal(luaMatcher(pattern)(text), found[index], JSON.stringify([pattern, text]));
});
