import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { LANGUAGES } from '../../../src/languages';
import { editorTest, root } from '../../support/nvim';

const read = (path) => readFileSync(join(root, path), 'utf8');

editorTest('every command, action, option, source and map has a help tag', async (nvim) => {
  const names = await nvim.lua(`
    local schema, names = require('unobtrusive_fold.config.schema'), {}
    local function add(format, list) for _, name in ipairs(list) do table.insert(names, format:format(name)) end end
    add(':%s', vim.fn.getcompletion('*Fold', 'command'))
    add(':UnobtrusiveFold-%s', vim.tbl_keys(require('unobtrusive_fold.actions').all))
    add('unobtrusive-fold-option-%s', vim.tbl_keys(schema.global.fields))
    add('unobtrusive-fold-source-%s', schema.SOURCES)
    for map in vim.fn.execute('map <Plug>(unobtrusive | imap <Plug>(unobtrusive'):gmatch('<Plug>%b()') do add('%s', { map }) end
    return names`);
  const tags = new Set(read('doc/tags').match(/^\S+/gm));
  assert.ok(names.length > 100);
  assert.deepEqual(
    names.filter((name) => !tags.has(name)),
    [],
  );
});

editorTest("the help names every option inside an option's table", async (nvim) => {
  const names = await nvim.lua(`
    local names = {}
    local function collect(rule)
      for name, inner in pairs(rule.fields or {}) do table.insert(names, name) collect(inner) end
    end
    collect(require('unobtrusive_fold.config.schema').buffer)
    return names`);
  const help = readdirSync(join(root, 'doc'))
    .filter((file) => file.endsWith('.txt'))
    .map((file) => read(`doc/${file}`));
  const words = new Set(help.join('').match(/\w+/g));
  assert.ok(names.includes('matchup_patterns'));
  assert.deepEqual(
    names.filter((name) => !words.has(name)),
    [],
  );
});

test('the help names every language', () => {
  const words = new Set(read('doc/unobtrusive-fold-code.txt').match(/\w+/g));
  assert.deepEqual(
    LANGUAGES.map(({ name }) => name).filter((name) => !words.has(name)),
    [],
  );
});

const files = { 'f.md': ['# A', 'a', '## B', 'b'] };
for (const [, language, code] of read('README.md').matchAll(/```(lua|vim)\n([^`]*)```/g)) {
  const vimrc = ['syntax enable', ...(language === 'lua' ? ['lua << END', code, 'END'] : [code])];
  editorTest(
    `the README's ${language} config folds, with fold text`,
    { vimrc, files, args: ['f.md'] },
    async (nvim) => {
      assert.equal(await nvim.currentFolds(), '1-4 3-4');
      await nvim.command('normal! zM');
      assert.match(await nvim.call('foldtextresult', 1), /^# A ─* 4/);
    },
  );
}

test('without a terminal, the demo prints its closed folds', () => {
  const args = [
    '--clean',
    '-u',
    'demo/init.lua',
    '--headless',
    '-n',
    '-c',
    'lua PrintFolded()',
    'demo/tour.md',
  ];
  const output = execFileSync(process.env.NVIM_BIN ?? 'nvim', args, { cwd: root, stdio: 'pipe' }).toString();
  assert.match(output, /^# Only real headings fold {2}16 lines$/m);
});
