// Keys and commands wait for the folds of the text before them.
import assert from 'node:assert/strict';
import { chmodSync } from 'node:fs';
import { editorTest, eventually } from '../../support/nvim';
import { AUTO, AUTO_OPEN, scenario, sections } from '../../support/scenario';

const three = { 'a.md': sections(3) };
const rotated = [...sections(3).slice(3), ...sections(1)];

for (const [way, keys] of [
  [':normal', ':normal ddpddp<CR>'],
  ['a burst', 'ddpddp'],
  ['a macro', ":let @q = 'ddp'<CR>2@q"],
  ['a mapping', ':nnoremap Q ddpddp<CR>Q'],
  ['Visual mode', 'VdpVdp'],
  ['an operator', 'd_pd_p'],
  ['an Ex range', ':.,.d<CR>p:.,.d<CR>p'],
  ['a <Cmd> mapping', ':nnoremap Q <lt>Cmd>.,.delete<lt>CR><CR>QpQp'],
]) {
  scenario(`${way} moves a closed section whole`, { files: three, steps: [keys], text: rotated });
}

scenario(':global moves each closed section whole', {
  files: three,
  steps: [':global/^# s[01]/normal ddGp<CR>'],
  text: [...sections(3).slice(6), ...sections(2)],
});

scenario('a command-line argument moves a closed section whole', {
  files: three,
  args: ['+normal ddpddp', 'a.md'],
  text: rotated,
});

scenario(':argdo moves a closed section whole in each file', {
  files: { ...three, 'b.md': sections(3) },
  args: ['a.md', 'b.md'],
  steps: [':silent argdo normal ddpddp<CR>'],
  values: { '[getbufline(1, 1, 9), getline(1, 9)]': [rotated, rotated] },
});

scenario('a fold key through langmap sees the edit before it', {
  files: three,
  vimrc: [...AUTO_OPEN, 'set langmap=яz,сc'],
  steps: ['Go# new<CR>x<Esc>яс'],
  closed: '10-11',
});

scenario('a click lands on the line that folds put there', {
  files: three,
  vimrc: [AUTO, 'set mouse=a'],
  steps: ['ddp<LeftMouse><1,2>'],
  values: { 'getline(foldclosed("."))': '# s2' },
});

scenario('an argument of another command is no fold key', {
  since: 9,
  files: three,
  vimrc: ["lua require('unobtrusive_fold').setup({ auto = true, update = 'lazy' })", 'set foldlevelstart=99'],
  steps: [':call setline(4, ["azbc", "x"])<CR>4Gzzxfzx'],
  folds: '1-3 4-6 7-9',
  values: { 'getline(4)': 'bc' },
});

scenario("a typed jump still opens its fold after a wait, by 'foldopen'", {
  files: three,
  steps: ['/b2<CR>', 'zMggddpn'],
  closed: '1-3 4-6',
});

for (const event of ['BufReadPost', 'FileType', 'BufEnter', 'BufWinEnter', 'VimEnter']) {
  for (const [keys, closed, level] of [
    ['zR', '', 0],
    ['5Gzv', '1-3', 0],
    ['zM', '1-3 4-6', 99],
  ]) {
    scenario(`${keys} from ${event}`, {
      files: { 'a.md': sections(2) },
      vimrc: [AUTO, `set foldlevel=${level}`, `autocmd ${event} * normal ${keys}`],
      steps: ['<Esc>'],
      folds: '1-3 4-6',
      closed,
    });
  }
}

scenario('zR from BufReadPost holds through a reload', {
  files: { 'a.md': sections(2) },
  vimrc: [AUTO, 'autocmd BufReadPost * normal zR'],
  steps: ['zM', ':edit<CR>'],
  closed: '',
});

editorTest(
  'keys at start-up wait for a host that is slow to start',
  async ({ dir, constructor: Editor }, context) => {
    const home = Object.assign(new Editor(), { dir });
    chmodSync(home.write('slow', ['#!/bin/sh', 'sleep 1.2', `exec '${process.execPath}' "$@"`]), 0o755);
    const vimrc = [`let g:unobtrusive_fold = {'auto': 1, 'node': '${dir}/slow'}`];
    const nvim = await Editor.start({ dir, vimrc, files: three, args: ['a.md'], ui: [40, 12] });
    context.after(() => nvim.stop());
    await nvim.type('ddpddp');
    assert.deepEqual(await nvim.lines(), rotated);
  },
);

editorTest(
  'CTRL-C ends the wait of a key, and its macro',
  { files: three, args: ['a.md'], vimrc: [AUTO] },
  async (nvim, context) => {
    await nvim.update();
    const waiting = await nvim.suspendHost(context);
    // Work that the host is allowed a long time for, as a long parse is.
    await nvim.lua("require('unobtrusive_fold.host').request('ping', {}, function() end, 1e6)");
    await nvim.request('nvim_input', ':let @q = "ddjddjdd"<CR>@q');
    await eventually(() => assert.ok(waiting()));
    await nvim.type('<C-c>');
    await nvim.type('G');
    assert.deepEqual([await nvim.lines(), await nvim.call('line', '.')], [sections(3).slice(3), 6]);
  },
);

for (const [what, keys] of [
  ['a macro', ':let @q = ":UnobtrusiveFold update\\n:let g:ran = 1\\n"<CR>@q'],
  [':global', ':global/^a/execute "UnobtrusiveFold update" | let g:ran = 1<CR>'],
  ['a Lua loop', ":lua for _ = 1, 2 do require('unobtrusive_fold').update() vim.g.ran = 1 end<CR>"],
]) {
  const options = { files: { 'a.md': sections(3) }, args: ['a.md'], vimrc: [AUTO] };
  editorTest(`CTRL-C ends the wait for a suspended host, and ${what}`, options, async (nvim, context) => {
    await nvim.update();
    const waiting = await nvim.suspendHost(context);
    await nvim.command('call setline(5, "text")');
    await nvim.request('nvim_input', keys);
    await eventually(() => assert.ok(waiting()));
    await nvim.type('<C-c>');
    await eventually(async () => assert.deepEqual(await nvim.eval('[exists("g:ran"), mode()]'), [0, 'n']));
    assert.deepEqual(await nvim.notices(), []);
    await nvim.command('messages clear');
  });
}
