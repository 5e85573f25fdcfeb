// Random commands for a user of any habit, as `nvim_input` takes them.

/** Mappings of every sort. `Q` notes the counts and the register that a mapping would see. */
export const MAPPINGS = [
  'let g:seen = []',
  'nnoremap Q <Cmd>call add(g:seen, [v:count, v:prevcount, v:register])<CR>',
  'nnoremap ,u uzz',
  'nnoremap ,d ddzt',
  'nnoremap ,n :normal! 2zv<CR>',
  'nnoremap ,v <Cmd>execute "normal! 2j3zv" <Bar> call add(g:seen, [v:count, v:prevcount])<CR>',
  'nnoremap <Plug>(down) 2j',
  'nmap ,p <Plug>(down)',
  `nnoremap <expr> ,f 'f' . getcharstr()`,
  `nnoremap <expr> ,j v:count ? 'j' : 'gj'`,
  `nnoremap ,z <Cmd>call feedkeys('z' . getcharstr(), 'in')<CR>`,
  'nnoremap ,s <Cmd>call search(getcharstr())<CR>',
  `nnoremap ,@ @=line('.') % 2 ? 'j' : 'k'<CR>`,
  `lua vim.keymap.set('n', ',l', function() vim.fn.cursor(vim.fn.line('.') + 3, 1) end)`,
  `lua vim.keymap.set('n', ',w', function() vim.api.nvim_feedkeys('z' .. vim.fn.getcharstr(), 'nit', false) end)`,
  'xnoremap ,y ygv<Esc>',
  'onoremap ,o :<C-u>normal! Vj<CR>',
  'inoremap <C-l> <C-o>zz',
];

const words = (text) => text.split(' ');
const count = (random) => random.pick(['', '', '', '2', '3', '7']);
const register = (random) => random.pick(['', '', '"a', '"z', '"_']);

/** A command that changes no text. */
export function randomMove(random) {
  const line = 1 + random.int(70);
  const motion = () =>
    random.pick(words('j j k k w b e l h $ 0 } { fa fz ta ; n N * % ( ) + - H M L ,j ,fa ,fz'));
  const any = (text) => () => random.pick(words(text));
  return random.pick([
    () => count(random) + motion(),
    () => count(random) + motion(),
    () => random.pick([`${line}G`, `:${line}<CR>`, `${line}zt`, 'gg', 'G', '/b<CR>', '?z<CR>']),
    any('zz zt zb z. z<CR> z- <C-e> <C-y> 3<C-e> <C-d> <C-u> <C-f> <C-b>'),
    any("ma mz mA 'a `z g`a g'z `` <C-o> <C-i> g; g, `. `[ `\" gv<Esc>"),
    any('zv 2zv 3zvQ 2jzvQ 4Q "aQ ,nQ ,vQ ,p ,l ,@ ,zz ,zv ,wt ,wv ,sz ,sm ,sf'),
    () => `${register(random)}${count(random)}y${random.pick(words('y j k w ip ,o'))}`,
    () => `${random.pick(words('v V <C-v>'))}${motion()}${random.pick(words('y o<Esc> <Esc> ,y zz<Esc>'))}`,
  ])();
}

/** A command that changes text; `typed` starts a fold. */
export function randomEdit(random, typed) {
  const text = () => random.pick(['x', 'zc', typed, `${typed}<CR>zM`, 'a<C-o>zzb', 'a<C-l>b', 'a<C-o>2jb']);
  const any = (list) => () => random.pick(words(list));
  return random.pick([
    () => `${register(random)}${count(random)}${random.pick(words('dd dd dj dk dw x p P J D dip d,o'))}`,
    () => `${count(random)}${random.pick(words('>> <lt><lt> ~ rz r# gUU . .'))}`,
    () => `${random.pick(words('i a A I o o O cc cw R 2o gh gH'))}${text()}<Esc>`,
    () => `${random.pick(words('vj Vj Vk <C-v>j'))}${random.pick(words('d > J p rz cx<Esc>'))}`,
    any('u u <C-r> g- 2u'),
    () => random.pick([':move +4<CR>', ':copy .<CR>', ':.,+2delete<CR>', ':s/a/z\\r/<CR>', ':%s/b1/c/<CR>']),
    () =>
      random.pick([':g/a1/normal! Az<CR>', ':g/b2/delete<CR>', ':.,+5sort<CR>', ':call append(0, "#")<CR>']),
  ])();
}

/** What only an editor with all folds open can be held to: Neovim's own folds lose their state in it. */
export function randomErrand(random, typed) {
  const any = (list) => () => random.pick(list);
  return random.pick([
    any([':edit!<CR>', ':edit!<CR>gg', ':edit!<CR>zt', ':edit! +9<CR>', ':write!<CR>', ':checktime<CR>']),
    any(['<C-w>s', '<C-w>v', '<C-w>w', '<C-w>o', '<C-w>p', ':tab split<CR>', 'gt', ':tabonly!<CR>']),
    any([':edit other.md<CR>', '<C-^>', '1<C-^>Q', ':buffer 1<CR>', ':set filetype=text<CR>']),
    any([',u', ',d', 'ddzz', 'ddzb', '@q', '2@q', ':normal ddjp<CR>', 'gi<Esc>']),
    () => `qq${randomMove(random)}${randomEdit(random, typed)}q`,
  ])();
}

/** Keys that fold, and that a twin with Neovim's own folds takes too. */
export function randomFolding(random) {
  return random.pick(
    words(
      'zc zc 2zc zo za zC zO zA zm zr zR zM zx zj zk [z ]z 3zoQ ,zc ,zm ,wm ,wr Vjzc :foldclose<CR> zi zN',
    ),
  );
}

/** Keys that end a burst in another mode than Normal. */
export const randomEnding = (random) => random.pick(['', '', '', '', 'vj', 'A', 'gh', 'i<C-o>', 'd', 'R']);
