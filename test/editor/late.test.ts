// Nothing that a user does can tell that folds come from another process.
import assert from 'node:assert/strict';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { editorTest, eventually, root } from '../support/nvim';
import { AUTO, AUTO_OPEN, functions, repeated, scenario, sections } from '../support/scenario';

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

for (const options of ['', "start = 'definitions'"]) {
  scenario(`views that autocommands save and load come back ${options}`, {
    files: { ...three, 'b.md': sections(1) },
    vimrc: [
      `lua require('unobtrusive_fold').setup({ auto = true, ${options} })`,
      'autocmd BufWinLeave *.md mkview',
      'autocmd BufWinEnter *.md silent! loadview',
    ],
    steps: ['4Gzogg', ':edit b.md | bwipeout a.md<CR>', ':edit a.md<CR>'],
    closed: '1-3 7-9',
  });
}

scenario('a session with a long file in a tab behind', {
  files: { ...three, 'long.md': sections(2000) },
  args: ['-p', 'a.md', 'long.md'],
  steps: ['gt4GzogT', ':mksession<CR>', ':silent %bwipeout<CR>', ':silent source Session.vim<CR>', 'gt'],
  values: {
    '[winnr(), win_gettype(), foldclosed(1), foldclosed(4), foldclosed(6000)]': [1, '', 1, -1, 5998],
  },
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

const python = ['def a():', '    x()', '    y()', '', 'def b():', '    z()'];
const shown = (line) => ({ '[line("."), foldlevel("."), foldclosed(".")]': [line, 1, -1] });

scenario('a quickfix jump with no host yet shows its line', {
  files: { 'a.py': python },
  args: [],
  steps: [':vimgrep /y()/ a.py<CR>'],
  values: shown(3),
});

// Nothing waits for the last of these files, so its jumps are made without folds.
for (const [size, lines] of [
  ['long', functions(4000)],
  ['heavy', [...functions(20), ...repeated(600, () => `// ${'x'.repeat(1000)}`)]],
]) {
  const files = { 'b.c': functions(1), 'a.c': lines, errors: ['a.c:52:3: here'], tags: ['a10\ta.c\t52'] };
  for (const [jump, ...steps] of [
    ['quickfix', ':cfile errors<CR>'],
    ['location list', ':lfile errors<CR>'],
    ['tag', ':tag a10<CR>'],
    ['mark', ":call setpos(\"'A\", [bufadd('a.c'), 52, 1, 0])<CR>", "'A"],
    [
      'picker',
      ":lua vim.cmd('edit a.c') vim.api.nvim_win_set_cursor(0, { 52, 0 }) vim.cmd('normal! zv')<CR>",
    ],
  ]) {
    scenario(`a ${jump} jump into a ${size} file shows its line`, { files, steps, values: shown(52) });
  }
  for (const step of [':edit +52 a.c<CR>', ':set foldopen= | cfile errors<CR>']) {
    scenario(`${step} opens no fold in a ${size} file`, {
      files,
      steps: [step],
      values: { 'foldclosed(".")': 51 },
    });
  }
}

scenario('a tag from the command line opens no fold but its own', {
  files: { ...three, tags: ['b2\ta.md\t9'] },
  args: ['-t', 'b2'],
  steps: ['zv'],
  closed: '1-3 4-6',
});

scenario('an old jump opens no fold when its file is opened again', {
  files: { ...three, errors: ['a.md:1:1: here'] },
  args: [],
  steps: [':cgetfile errors<CR>', ':edit a.md<CR>'],
  closed: '1-3 4-6 7-9',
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

const lua = ['local function a()', '  x()', 'end', '', 'local function b()', '  y()', 'end'];

for (const [way, ...steps] of [
  [':edit', ':edit<CR>'],
  ['autoread', { write: { 'a.lua': [...lua, ''] } }, ':checktime<CR>'],
  ['a new FileType event', ':set filetype=lua<CR>'],
]) {
  scenario(`the window stays ours through ${way}`, {
    files: { 'a.lua': lua },
    vimrc: [...AUTO_OPEN, 'autocmd VimEnter * autocmd FileType lua setlocal foldmethod=expr foldexpr=0'],
    steps: ['5Gzcgg', ...steps],
    closed: '5-7',
    values: { '&foldexpr =~? "unobtrusive"': 1 },
  });
}

scenario('the window stays ours through an autocommand on reading a file of no type', {
  files: { notes: ['a {{{', 'b', '}}}'] },
  vimrc: [AUTO, 'autocmd BufReadPost * setlocal foldmethod=indent'],
  steps: [':edit<CR>'],
  folds: '1-3',
});

scenario('AsciiDoc keeps our folds through :edit', {
  files: { 'a.adoc': ['== A', 'x', '', '== B', 'y'] },
  steps: [':edit<CR>'],
  folds: '1-3 4-5',
});

scenario("a vimrc's 'foldexpr' outlasts Neovim's ftplugin, but not the user's", {
  files: { 'a.lua': lua, 'a.py': python },
  vimrc: ['set fdm=expr fde=unobtrusive_fold#expr()', 'autocmd FileType python setlocal fdm=indent'],
  steps: [':split a.py<CR>', '<C-w>p'],
  values: { '[&foldexpr, getwinvar(1, "&foldmethod")]': ['unobtrusive_fold#expr()', 'indent'] },
});

scenario('a method that the user sets stays, in a split too', {
  files: { 'a.lua': lua },
  steps: [':setlocal foldmethod=indent<CR>', ':edit<CR>', ':split<CR>', ':set ft=lua<CR>'],
  values: { '[&foldmethod, getwinvar(2, "&foldmethod")]': ['indent', 'indent'] },
});

scenario('a modeline that a reload brings keeps its method', {
  files: three,
  vimrc: [AUTO, 'set modeline'],
  steps: [{ write: { 'a.md': [...sections(3), '<!-- vim: set fdm=marker: -->'] } }, ':edit<CR>'],
  values: { '&foldmethod': 'marker' },
});

editorTest('every ftplugin that touches a fold option leaves our folds after :edit', async (nvim) => {
  const folder = join(await nvim.eval('$VIMRUNTIME'), 'ftplugin');
  const texts = readdirSync(folder)
    .filter((file) => /^\w+\.(vim|lua)$/.test(file))
    .map((file) => [file.replace(/\..*/, ''), readFileSync(join(folder, file), 'latin1')])
    .filter(([, text]) =>
      /fold(method|expr|level|enable|marker|nestmax|minlines)|\b(fdm|fde|fdl|fen)\b/.test(text),
    );
  assert.ok(texts.length > 10);
  await nvim.command("let g:unobtrusive_fold = {'auto': 1, 'sources': ['pair']}");
  for (const [filetype, text] of texts) {
    // Most fold only when a variable asks them to.
    for (const [name] of text.matchAll(/(?<=g:|get\(g:, *['"]|exists\(['"])\w*fold\w*/g)) {
      await nvim.command(`let g:${name} = 1`);
    }
    await nvim.command(`autocmd BufRead *.x-${filetype} setlocal filetype=${filetype}`);
    await nvim.command(
      `silent! edit ${nvim.write(`f.x-${filetype}`, ['==>a', 'x', '<==a'])}`,
      'silent! edit',
    );
    await nvim.idle();
    if ((await nvim.eval('&buftype')) === '') assert.equal(await nvim.folds(), '1-3', filetype);
  }
  await nvim.command('messages clear');
});

for (const [command, folds] of [
  [':Fold a[', '1-2 3-4'],
  [':Fold \\%#=1^a', '1-2 3-4'],
  ['/a[<CR>:UnobtrusiveFold search', '2-2 4-4'],
  ['/\\%#=1x<CR>:UnobtrusiveFold search', '1-1 3-3'],
]) {
  scenario(`a regex that / accepts: ${command}`, {
    files: { 'a.txt': ['a[1', 'x', 'a[2', 'x'] },
    steps: [`${command}<CR>`],
    folds,
  });
}

scenario('folds start when a diff ends', {
  files: { 'a.md': sections(2), 'b.md': sections(3) },
  args: ['-d', 'a.md', 'b.md'],
  steps: [':diffoff!<CR>', ':only<CR>'],
  folds: '1-3 4-6',
});

for (const action of ['toc', 'toc *.md', 'doctor']) {
  editorTest(
    `${action} in the command-line window gets a message`,
    { files: three, args: ['a.md'] },
    async (nvim) => {
      await nvim.type(`q::UnobtrusiveFold ${action}<CR>`);
      assert.match(String(await nvim.notices()), /does not work in the command-line window$/);
    },
  );
}

scenario("a modeline's 'foldexpr' folds from the sandbox", {
  files: { 'a.md': [...sections(2), '<!-- vim: set fdm=expr fde=unobtrusive_fold#expr(): -->'] },
  vimrc: ['set modeline modelineexpr'],
  folds: '1-3 4-7',
  values: { 'luaeval("notices")': [] },
});

editorTest(
  'the doctor names a script that holds our window',
  { files: three, args: ['a.md'], vimrc: [AUTO] },
  async (nvim) => {
    await nvim.command(`source ${nvim.write('other.vim', ['setlocal foldexpr=1'])}`);
    const [{ problem }] = await nvim.lua("return require('unobtrusive_fold').doctor()");
    assert.match(problem, /Folds are enabled here, but 'foldexpr' is 1 \(Last set from .*other\.vim/);
  },
);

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

for (const name of readdirSync(join(root, 'test/samples/views'))) {
  scenario(`the saved ${name} opens`, {
    files: {
      'f.txt': ['= A', 'a', '== B', 'b', '= C', 'c'],
      [name]: readFileSync(join(root, 'test/samples/views', name)),
    },
    vimrc: [],
    steps: [`:source ${name}<CR>`],
    folds: '1-4 3-4 5-6',
    closed: '3-4 5-6',
  });
}
