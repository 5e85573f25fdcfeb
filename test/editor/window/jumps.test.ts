import { functions, repeated, scenario, sections } from '../../support/scenario';

const three = { 'a.md': sections(3) };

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
