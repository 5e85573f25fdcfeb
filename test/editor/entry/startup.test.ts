// Where all folds start open, the first frame does not wait for them. Nothing that a start does may show that.
import assert from 'node:assert/strict';
import { editorTest, eventually, Nvim } from '../../support/nvim';

const TEXT = ['# One', 'body', '## Inner', 'body', '# Two', 'body'];
const FOLDS = '1-4 3-4 5-6';
const files = { 'f.md': TEXT, 'g.md': ['intro', ...TEXT] };
const setup = (options) => `lua require('unobtrusive_fold').setup({ auto = true, ${options} })`;
const CONFIGS = {
  foldlevelstart: ['set foldlevelstart=99', setup('')],
  start: [setup("start = 'open', text = { preset = 'quiet' }")],
};
/** Defined after the plugin's own autocommands, as another plugin's would be. */
const later = (event, command) =>
  `runtime plugin/unobtrusive_fold.vim\nautocmd ${event} * ++nested ${command}`;

for (const [name, config] of Object.entries(CONFIGS)) {
  const starting = (title, { vimrc = [], args = ['f.md'], more = {} }, body) =>
    editorTest(
      `with ${name}, ${title}`,
      { ui: [60, 20], files: { ...files, ...more }, vimrc: [...config, ...vimrc], args },
      body,
    );
  const settled = async (nvim) => {
    await nvim.lua('vim.schedule(function() _G.settled = true end)');
    await nvim.expect(() => nvim.lua('return _G.settled'), true);
    await nvim.idle();
  };

  starting(
    'the first frame needs few modules and no host, and the folds follow unasked',
    {
      args: ['+2', 'f.md'],
      vimrc: [
        `lua vim.api.nvim_set_decoration_provider(vim.api.nvim_create_namespace('spy'), { on_end = function()
          _G.first = _G.first or { vim.tbl_keys(package.loaded), #vim.api.nvim_list_chans() } end })`.replace(
          '\n',
          '',
        ),
      ],
    },
    async (nvim) => {
      await nvim.expect(nvim.folds, FOLDS);
      assert.equal(await nvim.closed(), '');
      const [loaded, channels] = await nvim.lua('return first');
      assert.ok(loaded.includes('unobtrusive_fold.config.options'));
      assert.ok(!loaded.includes('unobtrusive_fold.window.state'));
      assert.equal(channels + 1, await nvim.eval('len(nvim_list_chans())'));
    },
  );

  starting('each window gets its folds', { args: ['-p', 'f.md', 'g.md'] }, async (nvim) => {
    await nvim.expect(nvim.folds, FOLDS);
    await nvim.command('tabnext');
    await nvim.expect(nvim.folds, '2-5 4-5 6-7');
  });

  for (const [way, start] of Object.entries({
    'a FileType autocommand': { vimrc: ['autocmd FileType markdown normal! 3Gzc'] },
    'a VimEnter autocommand': { vimrc: ['autocmd VimEnter * normal! 3Gzc'] },
    'an Ex command at VimEnter': { vimrc: ['autocmd VimEnter * 3foldclose'] },
    'an Ex command at BufWinEnter': { vimrc: [later('BufWinEnter', '3foldclose')] },
    "a plugin's function that comes after netrw's": {
      vimrc: [
        `autocmd BufRead * ++once lua vim.api.nvim_create_autocmd('VimEnter', { callback = function() vim.cmd('3foldclose') end })`,
      ],
    },
    'a callback that VimEnter schedules': {
      vimrc: [`autocmd VimEnter * lua vim.schedule(function() vim.cmd('3foldclose') end)`],
    },
    'a function on the command line': {
      vimrc: ['function Close()', '3foldclose', 'endfunction'],
      args: ['+call Close()', 'f.md'],
    },
    'the command line': { args: ['+normal! 3Gzc', 'f.md'] },
    'an Ex command': { args: ['+3foldclose', 'f.md'] },
    'keys typed ahead': { args: ['-s', 'keys', 'f.md'], more: { keys: '3Gzc' } },
    'an action': { vimrc: ['autocmd VimEnter * call cursor(3, 1) | UnobtrusiveFold toggle-fold'] },
    Lua: { vimrc: ["autocmd VimEnter * lua vim.fn.cursor(3, 1) require('unobtrusive_fold').toggle_fold()"] },
  })) {
    starting(`a fold closes by ${way}`, start, async (nvim) => {
      await settled(nvim);
      assert.equal(await nvim.closed(), '3-4');
    });
  }

  starting(
    'a status line may ask for the folds',
    {
      vimrc: [
        `let &statusline = "%{v:lua.require'unobtrusive_fold'.breadcrumb()}%{v:lua.require'unobtrusive_fold'.has_folds()}"`,
        'set laststatus=2',
      ],
      args: ['+4', 'f.md'],
    },
    async (nvim) => {
      await eventually(() => assert.match(nvim.screen.lines.join('\n'), /One > Inner(v:)?true/));
      assert.deepEqual([await nvim.folds(), await nvim.call('line', '.')], [FOLDS, 4]);
    },
  );

  starting(
    'an expression mapping that is typed ahead may ask for the folds',
    {
      vimrc: [`nnoremap <expr> Q v:lua.require'unobtrusive_fold'.has_folds() ? 'zc' : ''`],
      args: ['-s', 'keys', '+3', 'f.md'],
      more: { keys: 'Q' },
    },
    (nvim) => nvim.expect(nvim.closed, '3-4'),
  );

  starting(
    'a script gets the folds that it asks for',
    { vimrc: ['autocmd VimEnter * let g:count = luaeval(\'#require("unobtrusive_fold").folds()\')'] },
    async (nvim) => assert.equal(await nvim.eval('g:count'), 3),
  );

  for (const [command, method, folds, closed] of [
    ['setlocal foldlevel=0', 'expr', FOLDS, '1-4 5-6'],
    ['setlocal foldmethod=marker', 'marker', '', ''],
    ['setlocal foldmethod=expr foldexpr=v:lnum>4', 'expr', '5-6', ''],
    ["setlocal foldmethod=manual | execute 'normal! zE' | 2,3fold", 'manual', '2-3', '2-3'],
    ['UnobtrusiveFold disable', 'manual', '', ''],
    ['UnobtrusiveFold enable marker', 'expr', '', ''],
  ]) {
    starting(`a later ${command} stands`, { vimrc: [later('BufWinEnter', command)] }, async (nvim) => {
      await settled(nvim);
      assert.deepEqual(
        [await nvim.eval('&foldmethod'), await nvim.folds(), await nvim.closed()],
        [method, folds, closed],
      );
    });
  }

  starting(
    'a choice for one window leaves the other its folds',
    { vimrc: ['autocmd VimEnter * split | setlocal foldmethod=marker'] },
    async (nvim) => {
      await settled(nvim);
      assert.equal(await nvim.eval('&foldmethod'), 'marker');
      await nvim.command('wincmd w');
      assert.equal(await nvim.folds(), FOLDS);
    },
  );

  starting(
    "a later filetype's plugin does not take the window",
    {
      vimrc: [
        'autocmd FileType pandoc setlocal foldmethod=indent',
        later('VimEnter', 'setlocal filetype=pandoc'),
      ],
    },
    (nvim) => nvim.expect(nvim.folds, FOLDS),
  );

  starting(
    "a modeline's level folds the first frame",
    { args: ['m.md'], vimrc: ['set modeline'], more: { 'm.md': [...TEXT, '<!-- vim: set fdl=0: -->'] } },
    async (nvim) => {
      await nvim.expect(nvim.closed, '1-4 5-7');
      await eventually(() => assert.match(nvim.screen.lines[0], /One/));
      assert.deepEqual(
        nvim.screen.frames.filter((rows) => rows[1].includes('body')),
        [],
      );
    },
  );

  for (const args of [['+diffthis'], ['-c', 'diffthis'], ['-S', 'script'], ['+/body/ | diffthis']]) {
    starting(
      `the folds come back after a diff begun by ${args.join(' ')}`,
      { args: ['f.md', ...args], more: { script: 'diffthis' } },
      async (nvim) => {
        await settled(nvim);
        await nvim.type(':diffoff<CR>');
        assert.deepEqual([await nvim.eval('&foldenable'), await nvim.currentFolds()], [1, FOLDS]);
      },
    );
  }

  starting(
    'the folds come back after a diff begun at VimEnter',
    { vimrc: ['autocmd VimEnter * diffthis'] },
    async (nvim) => {
      await settled(nvim);
      await nvim.type(':diffoff<CR>');
      assert.deepEqual([await nvim.eval('&foldenable'), await nvim.currentFolds()], [1, FOLDS]);
    },
  );

  for (const edit of ['edit f.md', 'edit f.md | setfiletype markdown']) {
    starting(`a file that the vimrc opens by ${edit} is folded`, { vimrc: [edit], args: [] }, (nvim) =>
      nvim.expect(nvim.folds, FOLDS),
    );
  }

  for (const [kept, save, restore] of [
    ['view', 'mkview', { vimrc: [later('BufWinEnter', 'loadview')], args: ['f.md'] }],
    ['session', 'mksession', { vimrc: [], args: ['-S'] }],
  ]) {
    const restored = async (home, context) => {
      const vimrc = [...config, 'set viewdir=views', ...restore.vimrc];
      const nvim = await Nvim.start({ dir: home.dir, ui: [60, 20], args: restore.args, vimrc });
      context.after(() => nvim.stop());
      await settled(nvim);
      return [await nvim.folds(), await nvim.closed()];
    };
    const vimrc = ['set viewdir=views'];
    starting(`a ${kept} comes back as it was saved`, { vimrc }, async (home, context) => {
      await home.type(`3Gzc:${save}<CR>`);
      assert.deepEqual(await restored(home, context), [FOLDS, '3-4']);
    });
    starting(
      `a ${kept} that the command line saved has folds`,
      { vimrc, args: ['f.md', `+${save}`] },
      async (home, context) => assert.deepEqual(await restored(home, context), [FOLDS, '']),
    );
  }
}
