// The watch cannot tell where a command starts. However keys come, that costs at most a wait.
import { AUTO, scenario, sections } from '../../support/scenario';

const setup = (options) => `lua require('unobtrusive_fold').setup({ auto = true, ${options} })`;
const OPEN = setup("start = 'open'");
const LAZY = setup("start = 'open', update = 'lazy'");
const nested = { 'a.md': ['# A', 'a', '## B', 'b', '### C', 'c', '# D', 'd'] };
const NEW = 'Go# New<CR>x<Esc>';
const MENU = "nnoremap z <Cmd>call feedkeys('z' . getcharstr(), 'in')<CR>";

for (const [way, vimrc, steps, closed] of [
  ['a menu that reads its second key', [MENU], ['z', 'm'], '5-6'],
  ['that menu, twice in a burst', [MENU], ['zmzm'], '3-6'],
  ['a count', [], ['2zm'], '3-6'],
  ['a script', [], [':exe "normal! zm" | if foldclosed(5) == 5 | 7foldclose | endif<CR>'], '5-6 7-8'],
  [
    "another plugin's key listener",
    [`lua vim.on_key(function(key) if key == 'l' then vim.cmd('normal! zm') end end)`],
    // Such a `zm` is corrected only once the window has had its first folds.
    ['zv', 'l'],
    '5-6',
  ],
]) {
  scenario(`zm counts from the deepest level by ${way}`, {
    files: nested,
    vimrc: [OPEN, ...vimrc],
    steps,
    closed,
  });
}

for (const keys of [':set foldlevel=95<CR>', 'ifzm<Esc>0fzma', 'zzma']) {
  scenario(`${keys} is no zm`, { files: nested, vimrc: [OPEN], steps: [keys, 'j'], closed: '' });
}

for (const [what, keys] of [
  ['typing over a Select-mode selection', 'Gghfoo<CR># New<CR>x<Esc>'],
  ['a command of three keys', `${NEW}mfg\`f`],
  ['a key that getchar() read', `${NEW},sm`],
  ['a key that an expression mapping read', `${NEW},xx`],
]) {
  for (const [mode, config] of Object.entries({ live: OPEN, lazy: LAZY })) {
    scenario(`zc sees the ${mode} folds after ${what}`, {
      files: nested,
      vimrc: [config, 'nnoremap ,s <Cmd>call getchar()<CR>', "nnoremap <expr> ,x getchar() ? '' : ''"],
      steps: [`${keys}zc`],
      closed: '9-10',
    });
  }
}

scenario('zv after the jump to the last position shows its line', {
  files: { 'a.md': sections(3) },
  vimrc: [AUTO, `autocmd BufReadPost *.md call setpos("'\\"", [0, 5, 1, 0]) | normal! g\`"zv`],
  closed: '1-3 7-9',
  values: { 'line(".")': 5 },
});

const TOGGLE = "nnoremap <expr> <Space> foldlevel('.') ? 'za' : 'l'";
for (const [way, keys] of [
  ['an expression mapping', `${NEW}<Space>`],
  ['one with a count', `${NEW}1<Space>`],
  ['one after a put and a motion', ':let @a = "# New\\nx\\n"<CR>G"apj<Space>'],
  ['one under :normal', ':exe "normal Go# New\\rx\\e "<CR>'],
  ['one behind another mapping', `:nmap Q <lt>Space><CR>${NEW}Q`],
  ['@=', `${NEW}@=foldlevel('.') ? 'za' : 'l'<CR>`],
]) {
  scenario(`${way} sees the folds of the edit before it`, {
    files: { 'a.md': ['intro', 'text'] },
    vimrc: [OPEN, TOGGLE],
    steps: [keys],
    closed: '3-4',
  });
}

scenario('an expression mapping sees the folds of a file that has just been opened', {
  files: nested,
  args: [],
  vimrc: [OPEN, TOGGLE],
  steps: [':edit a.md<CR>G<Space>'],
  closed: '7-8',
});

scenario('getchar() in an expression mapping does not fail an update', {
  files: { 'a.md': sections(2000) },
  vimrc: [AUTO, "nnoremap <expr> f 'f' . getcharstr()"],
  steps: ['zo', ':set filetype=text<CR>fT'],
  folds: '',
});

for (const [keys, counts] of [
  ['3zoQ', [0, 3]],
  [':exe "normal! 2l3zo" | let g:counts = [v:count, v:prevcount]<CR>', [3, 2]],
]) {
  scenario(`${keys} leaves the counts as they are`, {
    files: nested,
    vimrc: [AUTO, 'nnoremap Q <Cmd>let g:counts = [v:count, v:prevcount]<CR>'],
    steps: [keys],
    values: { 'g:counts': counts },
  });
}

for (const [line, folds] of [
  ['let x = "mkv"', '1-5'],
  ['echo "foldclose"', '1-5'],
  ['s/mksession/x/e', '1-5'],
  ['silent! 1foldo', '1-3 4-5'],
  ['let x = 1 | 1foldopen', '1-3 4-5'],
  ['global/s0/foldopen', '1-3 4-5'],
  ['execute "1foldopen"', '1-3 4-5'],
  ['windo 1foldopen', '1-3 4-5'],
]) {
  scenario(`:${line} ${folds === '1-5' ? 'does not update' : 'updates'} lazy folds`, {
    files: { 'a.md': [...sections(1), 'y', 'z'] },
    vimrc: [LAZY],
    steps: ['4GI# <Esc>', `:${line}<CR>`],
    folds,
  });
}

scenario('no fold comes in the middle of typing, at CTRL-O', {
  files: { 'a.md': sections(1) },
  vimrc: [AUTO, 'nnoremap Q <Cmd>let g:level = foldlevel(".")<CR>'],
  steps: ['zoGo## new<CR>x<C-o>Q<Esc>'],
  values: { 'g:level < 2': 1 },
  folds: '1-5 4-5',
});

scenario('a key that replaces a selection after an edit stays that key, though CTRL-L follows', {
  files: { 'a.md': ['one', 'two'] },
  vimrc: [OPEN, 'set selectmode=cmd', 'inoremap <C-l> !'],
  steps: ['yypva<C-l><Esc>'],
  text: ['one', 'a!ne', 'two'],
});
