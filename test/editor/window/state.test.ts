// Open and closed state follows the text, whatever moves it.
import assert from 'node:assert/strict';
import { editorTest, eventually, Nvim } from '../../support/nvim';
import { AUTO, AUTO_OPEN, functions, repeated, scenario, sections } from '../../support/scenario';

const vimrc = AUTO_OPEN;
const objects = (ids, more = '') =>
  JSON.stringify(
    [...ids].map((id) => ({ id: `${id}${more}` })),
    null,
    2,
  ).split('\n');

for (const [what, changed, closed] of [
  ['new neighbours', objects('xabcy'), '8-10'],
  ['a sort', objects('bca'), '2-4'],
  ['a change in each', objects('xabc', ' too'), '8-10'],
]) {
  scenario(`namesakes through a reload with ${what}`, {
    files: { 'a.json': objects('abc') },
    vimrc,
    steps: ['5Gzcgg', { write: { 'a.json': changed } }, ':checktime<CR>'],
    closed,
  });
}

scenario("an edit that slides another's first line into place", {
  files: { 'a.json': objects('ab') },
  vimrc,
  steps: ['2Gzcgg', `:call append(2, ['    "id": "x"', '  },', '  {'])<CR>`],
  closed: '5-7',
});

const wrapped = [
  'let x;',
  'const list = [',
  '  1,',
  '  2,',
  '];',
  'function b(',
  '  first: string,',
  '  second: number,',
  ') {',
  '  b1();',
  '}',
];
const unwrapped = [
  'let x;',
  'const list = [1, 2];',
  'function b(first: string, second: number) {',
  '  b1();',
  '}',
];

for (const [way, ...steps] of [
  ['a filter', ':set shelltemp | %!cat new<CR>'],
  ['the API', ':call nvim_buf_set_lines(0, 0, -1, 1, readfile("new"))<CR>'],
  ['a reload', { write: { 'a.ts': wrapped } }, ':edit<CR>'],
]) {
  for (const [level, config, keys] of [
    ['open', vimrc, '3Gzcgg'],
    ['closed', [AUTO], 'gg'],
  ]) {
    scenario(`a formatter wraps a signature and a list through ${way}, where folds start ${level}`, {
      files: { 'a.ts': unwrapped, new: wrapped },
      vimrc: config,
      steps: [keys, ...steps],
      closed: '6-11',
    });
  }
}

for (const [start, config] of [
  ["by 'foldlevel'", [AUTO, 'set foldopen-=undo']],
  ['by hand', [...vimrc, 'set foldopen-=undo', 'autocmd VimEnter * %foldclose']],
]) {
  for (const [what, steps, closed] of [
    ['cut and put', ['6G', 'dd', 'P'], '1-4 6-9 11-14'],
    ['cut, and put back by undo', ['6G', 'dd', 'u'], '1-4 6-9 11-14'],
    ['moved', [':1,4move $<CR>'], '2-5 7-10 12-15'],
    ['moved, and put back by undo', [':1,4move $<CR>', 'u'], '1-4 6-9 11-14'],
    ['yanked and put', ['yy', 'p'], '1-4 5-8 10-13 15-18'],
    ['copied', [':1,4copy $<CR>'], '1-4 6-9 11-14 16-19'],
    ['put, and the copy deleted', ['yypdd'], '1-4 6-9 11-14'],
  ]) {
    scenario(`a fold closed ${start} stays closed when ${what}`, {
      files: { 'a.c': functions(3) },
      args: ['+UnobtrusiveFold update', 'a.c'],
      vimrc: config,
      steps,
      closed,
    });
  }
}

scenario('a move from line 1 and its undo leave the next fold open in another window', {
  files: { 'a.md': repeated(4, (i) => ['# a', `outer${i}`, '## Notes', `inner${i}`, 'text', '']) },
  vimrc: [AUTO, 'set foldopen='],
  steps: ['12GzO', ':vsplit<CR>', '18G', ':1,6move 12<CR>', 'u', '<C-w>w'],
  closed: '1-6 13-18 19-24',
});

scenario('the copy of an open fold is open, with its closed child', {
  files: { 'a.md': ['# A', '## B', 'b', '# C', 'c'] },
  steps: ['zo', ':1,3copy $<CR>'],
  closed: '2-3 4-5 7-8',
});

scenario('a typed heading hides nothing, though a closed namesake was cut', {
  files: { 'a.md': sections(2) },
  steps: ['dd', 'zoGo# s0<CR>x<Esc>'],
  closed: '',
});

for (const [what, command] of [
  ['a filter', "exe '%!cat'"],
  ['a formatter', 'call nvim_buf_set_lines(0, 0, -1, 1, getline(1, "$") + ["", ""])'],
  ['a reload', 'edit!'],
]) {
  for (const count of [90, 2000]) {
    const options = { files: { 'a.c': functions(count) }, args: ['a.c'], vimrc: [AUTO], ui: [60, 30] };
    editorTest(
      `${what} neither scrolls nor unfolds ${count} functions at any redraw`,
      options,
      async (nvim) => {
        await nvim.type('210Gzz3<C-e>');
        await nvim.idle();
        await nvim.command('redraw');
        const rows = () => nvim.screen.lines.slice(0, 25).join('\n');
        await eventually(() => assert.match(rows(), /f41\(/));
        const [before, top] = [rows(), await nvim.call('line', 'w0')];
        nvim.screen.frames.length = 0;
        const restore = command === 'edit!' ? '' : '| call winrestview(v)';
        await nvim.type(`:let v = winsaveview() | silent ${command} ${restore}<CR>`);
        await nvim.idle();
        assert.equal(await nvim.call('line', 'w0'), top);
        for (const frame of nvim.screen.frames) assert.equal(frame.slice(0, 25).join('\n'), before);
      },
    );
  }
}

scenario('a reload keeps line 1 at the top, with the cursor low on the screen', {
  files: { 'a.c': functions(90) },
  steps: ['L', ':edit!<CR>'],
  values: { '[line("w0"), line(".") > 60]': [1, 1] },
});

scenario('an update in the background keeps the wanted column', {
  files: { 'a.md': ['# A', 'a long line', '', 'a long line', '# B', 'b'] },
  vimrc,
  steps: ['2G8|j', ':call append(6, ["# C", "c"])<CR>', 'j'],
  values: { 'getcurpos()[1:2]': [4, 8] },
});

for (const [way, ...steps] of [
  [':edit', ':edit!<CR>'],
  ['autoread', { write: { 'a.md': ['# A', '## B', 'x', '## C', 'y', '# D', 'zz'] } }, ':checktime<CR>'],
]) {
  scenario(`hidden closed folds through ${way}`, {
    files: { 'a.md': ['# A', '## B', 'x', '## C', 'y', '# D', 'z'] },
    vimrc,
    steps: [':1,5foldclose!<CR>', 'G', ...steps, 'ggzo'],
    closed: '2-3 4-5',
  });
  const many = repeated(12_000, (i) => [`${i % 4 ? '##' : '#'} s${i}`, 'x']);
  scenario(`2,400 of 12,000 folds stay closed through ${way}`, {
    files: { 'a.md': many },
    vimrc,
    steps: [
      ':for n in range(1, 24000, 10) | exe n "foldclose" | endfor<CR>',
      ':let g:Closed = {-> filter(range(1, 24000), "foldclosed(v:val) == v:val")} | let g:were = Closed()<CR>',
      ...steps.map((step) => (step.write ? { write: { 'a.md': [...many, 'more'] } } : step)),
    ],
    values: { '[len(were), Closed() == were]': [2400, 1] },
  });
}

scenario('a zo far inside a fold outlasts a reload that follows at once', {
  files: { 'a.md': [...sections(500), ...repeated(300, () => 'x')] },
  steps: [
    { write: { 'a.md': ['', ...sections(500), ...repeated(300, () => 'x')] } },
    ':exe "normal Gzogg" | checktime<CR>',
  ],
  values: { '[foldclosed(1498), foldlevel(1800), foldclosed(1800)]': [1496, 1, -1] },
});

scenario('zo and a formatter in one script', {
  files: { 'a.md': sections(3) },
  steps: [
    ':exe "normal! 4Gzogg" | call nvim_buf_set_lines(0, 0, -1, 1, ["", ""] + getline(1, "$"))<CR>',
    ':exe "normal! Gzo" | call nvim_buf_set_lines(0, 0, -1, 1, [""] + getline(1, "$"))<CR>',
  ],
  closed: '4-6',
});

for (const reload of [':edit!<CR>', ':checktime<CR>']) {
  scenario(`${reload} keeps the cursor in its fold`, {
    files: { 'a.c': functions(3) },
    steps: ['6Gzo8G', { write: { 'a.c': ['int x;', '', '', '', '', ...functions(3)] } }, reload],
    closed: '6-9 16-19',
    values: { 'getline(".")': '  b1();' },
  });
}

scenario('state with nohidden', {
  files: { 'a.c': functions(3) },
  vimrc: [...vimrc, 'set nohidden'],
  steps: ['6Gzcgg', ':edit b.c<CR>', '<C-^>'],
  closed: '6-9',
});

scenario('a buffer that is deleted and opened in one burst starts afresh', {
  files: { 'a.c': functions(3) },
  steps: ['7Gzv:bdelete<CR>:edit a.c<CR>'],
  closed: '1-4 6-9 11-14',
});

scenario('state outlasts a diff in which keys were typed', {
  files: { 'a.c': functions(3) },
  vimrc,
  steps: ['6Gzcgg', ':diffthis<CR>', 'j', ':diffoff<CR>'],
  closed: '6-9',
});

scenario('a deleted buffer starts afresh', {
  files: { 'a.c': functions(3) },
  vimrc: [...vimrc, 'set nohidden'],
  steps: ['6Gzcgg', ':edit b.c<CR>', ':bdelete a.c<CR>', ':edit a.c<CR>'],
  closed: '',
  folds: '1-4 6-9 11-14',
});

for (const way of ['nosplit', 'split']) {
  scenario(`a cancelled live substitution, with inccommand=${way}`, {
    files: { 'a.c': functions(6) },
    vimrc: [...vimrc, `set inccommand=${way}`],
    steps: ['6Gzc16Gzcgg', ':%s/(v', '/(', '\\r', '<Esc>'],
    closed: '6-9 16-19',
  });
}

scenario('an edit in one window leaves the other alone', {
  files: { 'a.md': sections(3) },
  vimrc,
  steps: ['zc', ':vsplit<CR>', 'zo', 'Oz<Esc>', '<C-w>p'],
  closed: '2-4',
});

scenario('new folds come after CTRL-C in Insert mode', {
  files: { 'a.md': sections(1) },
  vimrc,
  steps: ['Go# new<CR>x', '<C-c>'],
  folds: '1-3 4-5',
});

scenario("no fold opens or closes while an 'indentexpr' runs :normal", {
  files: { 'a.md': ['# A', 'a', '# B', 'b'] },
  vimrc: [
    AUTO,
    'function Indent()',
    'normal! 0',
    'endfunction',
    'autocmd BufWinEnter * setlocal indentexpr=Indent()',
  ],
  steps: ['zojo```<CR>x<CR>'],
  closed: '6-7',
});

for (const [what, name, before, keys, after, check, expected] of [
  ['namesakes', 'a.json', objects('abc'), '5Gzc', objects('xabcy'), 'foldclosed(9)', 8],
  ['changed namesakes', 'a.json', objects('abc'), '5Gzc', objects('xabc', ' too'), 'foldclosed(9)', 8],
  ['100,000 headings', 'a.md', sections(100_000), 'Gzc', sections(100_000), 'foldclosed(300000)', 299_998],
]) {
  editorTest(`persist remembers ${what}`, { files: { [name]: before } }, async (home, context) => {
    const open = async () => {
      const config = [
        "let g:unobtrusive_fold = {'auto': 1, 'persist': 1}",
        'set foldlevel=99',
        'lua vim.treesitter.start = function() end',
      ];
      const nvim = await Nvim.start({ dir: home.dir, vimrc: config, args: [name] });
      context.after(() => nvim.stop());
      await nvim.update();
      return nvim;
    };
    const first = await open();
    await first.command(`normal! ${keys}`);
    first.client.notify('nvim_command', ['quit']);
    await first.exited;
    home.write(name, after);
    assert.equal(await (await open()).eval(check), expected);
  });
}

for (const [way, steps] of [
  ['slowly', ['O# new<CR>x<Esc>', 'ggx', 'zMzv', 'ggP']],
  ['in a burst', ['O# new<CR>x<Esc>ggxzMzvggP']],
]) {
  scenario(`a fold that is gone during zM comes back open, typed ${way}`, {
    files: { 'a.md': sections(1) },
    vimrc,
    steps,
    closed: '3-5',
  });
}
