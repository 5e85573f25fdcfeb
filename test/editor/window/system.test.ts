// Neovim in other languages, and the next version's options.
import assert from 'node:assert/strict';
import { editorTest } from '../../support/nvim';
import { AUTO, scenario } from '../../support/scenario';

const DOCUMENT = ['# A', 'a', '# B', 'b'];
const MARKED = ['# A', 'a {{{', 'b', '}}}', 'c', '<!-- vim: set fdm=marker: -->'];
const speaking = (language) => ({ LANGUAGE: language, LC_ALL: 'C.UTF-8' });

for (const language of ['de', 'fr', 'ja', 'zh_CN']) {
  const options = { files: { 'f.md': MARKED, 'g.md': DOCUMENT }, env: speaking(language), args: ['f.md'] };
  const vimrc = ['set modeline foldmethod=indent', AUTO];
  editorTest(
    `a modeline's method is kept with ${language} messages`,
    { ...options, vimrc },
    async (nvim, context) => {
      if (/Last set/.test(await nvim.call('execute', 'verbose set modeline?')))
        return context.skip('this Neovim finds no translations');
      await nvim.idle();
      assert.deepEqual([await nvim.eval('&foldmethod'), await nvim.folds()], ['marker', '2-4']);
      await nvim.command('edit g.md');
      await nvim.expect(nvim.folds, '1-2 3-4');
    },
  );
}

scenario("a vimrc's 'foldexpr' survives the Lua ftplugin with Japanese messages", {
  files: { 'f.lua': ['local function f()', '  return 1', 'end'] },
  env: speaking('ja'),
  vimrc: ['set foldmethod=expr foldexpr=unobtrusive_fold#expr()'],
  values: { '&foldexpr': 'unobtrusive_fold#expr()' },
});

/** As Neovim 0.13 does, takes and gives Lua functions for these two options. */
const FUNCTION_OPTIONS = [
  'lua << END',
  "_G.expr, _G.text = function() return 1 end, function() return 'mine' end",
  "local functions = { ['v:lua.expr()'] = expr, ['v:lua.text()'] = text }",
  'local get, set = vim.api.nvim_get_option_value, vim.api.nvim_set_option_value',
  'vim.api.nvim_get_option_value = function(...) local value = get(...) return functions[value] or value end',
  'vim.api.nvim_set_option_value = function(name, value, options)',
  "  return set(name, type(value) == 'function' and (value == expr and 'v:lua.expr()' or 'v:lua.text()') or value, options)",
  'end',
  'END',
  'set foldmethod=expr foldexpr=v:lua.expr() foldtext=v:lua.text()',
];
const imitated = { since: 10, files: { 'f.md': DOCUMENT } };
const WITH_TEXT = "lua require('unobtrusive_fold').setup({ auto = true, text = { preset = 'quiet' } })";

scenario("auto replaces a Lua function as 'foldexpr', and leaves one as 'foldtext'", {
  ...imitated,
  vimrc: [...FUNCTION_OPTIONS, WITH_TEXT],
  folds: '1-2 3-4',
  shows: ['mine'],
  values: { "execute('UnobtrusiveFold doctor') =~ 'foldtext. is .a Lua function'": 1 },
});

scenario('the Lua functions come back after an overview and disable', {
  ...imitated,
  vimrc: [...FUNCTION_OPTIONS, AUTO],
  steps: [
    ':UnobtrusiveFold overview<CR>',
    ':UnobtrusiveFold overview<CR>',
    ':UnobtrusiveFold disable<CR>',
    ':UnobtrusiveFold doctor<CR>',
  ],
  folds: '1-4',
  values: { "luaeval('vim.wo.foldexpr == expr and vim.wo.foldtext == text')": true },
  shows: ['Nothing is wrong'],
});
