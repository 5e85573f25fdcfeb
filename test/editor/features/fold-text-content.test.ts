import assert from 'node:assert/strict';
import { editorTest, eventually, Nvim } from '../../support/nvim';
import { functions, reading, repeated, scenario } from '../../support/scenario';

const config = (text, more = '') =>
  `lua require('unobtrusive_fold').setup({ auto = true, text = { ${text} }, ${more} })`;
const QUIET = config("preset = 'quiet'");
const onScreen = (...vimrc) => ({ ui: [60, 12], vimrc: ['set laststatus=0 signcolumn=no', ...vimrc] });
const row = (nvim, index, expected) => eventually(() => assert.equal(nvim.screen.lines[index], expected));
const drawsColours = (nvim) => nvim.call('has', 'nvim-0.10');
const groupsOf = (nvim, text) => String(nvim.screen.groupsAt(0, nvim.screen.lines[0].indexOf(text)));

/** Checks the text of the first closed fold in each file, whose lines are parted by `|`. */
async function reads(nvim, cases) {
  for (const [index, [extension, text, expected]] of cases.entries()) {
    await nvim.command(
      `edit ${nvim.write(`${index}.${extension}`, text.split('|'))}`,
      'UnobtrusiveFold update',
    );
    const [first] = (await nvim.closed()).split('-');
    assert.equal((await nvim.call('foldtextresult', Number(first))).trimEnd(), expected);
  }
}

scenario("text is drawn where 'foldtext' was empty", {
  since: 10,
  files: { 'a.c': functions(1) },
  vimrc: ['set foldtext=', config("preset = 'pretty'")],
  shows: ['{ ... }'],
});

scenario('a wrapped signature is joined', {
  files: { 'a.ts': ['function walk(', '  tree: Tree,', '  rows: Rows,', '): Item[] {', '  go();', '}'] },
  vimrc: [QUIET],
  shows: ['function walk(tree: Tree, rows: Rows): Item[] { ... }  6 lines'],
});

scenario('no second closing brace', {
  files: { 'a.c': functions(1) },
  vimrc: [config("preset = 'pretty'", 'syntax = { closing_line = false }')],
  shows: ['int f0(void) { ... •'],
  hides: ['{ ... }'],
  closed: '1-3',
});

const CONTENT = { vimrc: ['set columns=120', config("preset = 'quiet', right = {}")] };

editorTest('a head that is wrapped reads as one line, and a body does not join it', CONTENT, (nvim) =>
  reads(nvim, [
    [
      'c',
      'int f(int a, /* in */ int b,|      int c) // why|{|  g();|}',
      'int f(int a, /* in */ int b, int c) { ... }',
    ],
    ['py', 'def f(|    a,  # why (|    *rest,|) -> int:|    pass', 'def f(a, *rest) -> int:'],
    ['lua', 'local function f(|  a,|  b|)|  g()|end', 'local function f(a, b) ... end'],
    [
      'rs',
      "fn f<'a>(a: &'a T,|  b: U) -> V|where|  T: W,|{|  g()|}",
      "fn f<'a>(a: &'a T, b: U) -> V where T: W { ... }",
    ],
    ['java', 'class A|    extends B {|  int a;|}', 'class A extends B { ... }'],
    ['ts', 'function F({|  a,|  b,|}: P) {|  g();|}', 'function F({ a, b }: P) { ... }'],
    ['ts', 'function f<|  T,|>(|  /**|   * Why (|   */|  a: T,|) {|  g();|}', 'function f<T>(a: T) { ... }'],
    ['js', 'if (|  a &&|  b|) {|  g();|}', 'if (a && b) { ... }'],
    ['lua', 'if a and|  b then|  g()|end', 'if a and b then ... end'],
    ['js', 'f(|  a,|  b,|);', 'f( ... )'],
    ['js', 'const f = () => (|  a +|  b|);', 'const f = () => ( ... )'],
    ['js', "it('a', () => {|  g();|});", "it('a', () => { ... })"],
  ]),
);

const BY_INDENT = { vimrc: [config("preset = 'quiet', right = {}", "sources = { 'indent' }")] };

editorTest('a closer that is on the screen is not shown again', BY_INDENT, (nvim) =>
  reads(nvim, [
    ['js', 'if (a) {|  if (b) {|    c();|  }|} else {|  d();|}', 'if (a) { ...'],
    ['lua', 'if a then|  b()|else|  c()|end', 'if a then ...'],
  ]),
);

for (const preset of ['quiet', 'pretty']) {
  const vimrc = [config(`preset = '${preset}', right = {}, fill_char = ' '`)];
  editorTest(
    `in ${preset}, a comment keeps its sign and column, and JSON shows its keys`,
    { vimrc },
    (nvim) =>
      reads(nvim, [
        ['c', '  // One.|  // Two.', '  // One.'],
        ['c', '  /**|   * @brief Adds. Then more.|   */', '  /** Adds. */'],
        ['c', '/*********| * Title| *********/', '/* Title */'],
        ['c', '/* One (| * two */', '/* One ( ... */'],
        ['c', '/**| * One| * two. Three| */', '/** One two. */'],
        ['c', '/**| * One| * @param a| */', '/** One */'],
        ['c', '// -----|// Title|// -----', '// Title'],
        ['py', '"""|Adds.|"""', '""" Adds. """'],
        ['lua', '--[[|Adds.|]]', '--[[ Adds. ]]'],
        [
          'json',
          '{|  "a": {|    "x": 1|  },|  "b": "y",|  "c": 3,|  "d": 4|}',
          '{ "a": ..., "b": "y", "c": 3, ... }',
        ],
        ['json', '[|  {|    "a": 1|  }|]', '[ 1 item ]'],
        ['json', '{ "a": 1,|  "b": 2 }', '{ "a": 1, ... }'],
      ]),
  );
}

scenario('a named object of JSON shows its keys alone', {
  files: { 'a.json': ['{', '  "scripts": {', '    "build": "a",', '    "test": "b"', '  }', '}'] },
  vimrc: [QUIET],
  steps: ['zo'],
  shows: ['  "scripts": { "build", "test" }  4 lines'],
});

editorTest(
  'a fold that is known by a count shows no second one',
  onScreen(config("preset = 'pretty'")),
  async (nvim) => {
    const same = Array(20).fill('same');
    await nvim.open([...same, 'a'], 'text', `diffsplit ${nvim.write('other.txt', [...same, 'b'])}`);
    await eventually(() => assert.match(nvim.screen.lines[0], /14 unchanged lines •+ 66%$/));
  },
);

for (const preset of ['plain', 'quiet', 'pretty', 'outline']) {
  const vimrc = ['set fillchars=fold:\\ ', config(`preset = '${preset}', right = {}, fill_char = ' '`)];
  editorTest(`in ${preset}, a fold from an anchor, label or rule shows its title`, { vimrc }, (nvim) =>
    reads(nvim, [
      ['adoc', '[#one]|== One||text', '== One'],
      ['rst', '.. _one:||===|One|===||text', 'One'],
      ['md', '<a id="one"></a>||# One|text', '# One'],
    ]),
  );
}

editorTest("quiet has tree-sitter's colours, and a dim count", onScreen(QUIET), async (nvim, context) => {
  if (!(await drawsColours(nvim))) return context.skip('needs Neovim 0.10');
  await nvim.open(['int f(', '  char *name', ') {', '  g();', '}'], 'c', 'lua vim.treesitter.start()');
  await row(nvim, 0, 'int f(char *name) { ... }  5 lines');
  assert.match(groupsOf(nvim, 'char'), /Folded.*(@type|Special)/);
  assert.match(groupsOf(nvim, 'name'), /@variable/);
  assert.match(groupsOf(nvim, '}'), /@punctuation|Delimiter/);
  for (const dim of ['...', '5 lines']) assert.match(groupsOf(nvim, dim), /Folded,Comment$/);
});

const LINKED = [`# *Usage* [link](https://example.com/${'long/'.repeat(12)}) end`, 'text', '# Next'];

editorTest(
  "quiet honours tree-sitter's conceal, and that of extmarks",
  onScreen(QUIET),
  async (nvim, context) => {
    if (!(await drawsColours(nvim))) return context.skip('needs Neovim 0.10');
    await nvim.open(LINKED, 'markdown', 'lua vim.treesitter.start()');
    await row(nvim, 0, `${LINKED[0].slice(0, 50)}…  2 lines`);
    await nvim.command('setlocal conceallevel=2');
    await row(nvim, 0, '# Usage link end  2 lines');
    assert.match(groupsOf(nvim, 'link'), /@markup.link|Underlined/);
    await nvim.lua(
      "vim.api.nvim_buf_set_extmark(0, vim.api.nvim_create_namespace('t'), 0, 0, { end_col = 1, conceal = '語' })",
    );
    await nvim.command('setlocal conceallevel=3');
    await row(nvim, 0, ' Usage link end  2 lines');
    await nvim.command('setlocal conceallevel=2');
    await row(nvim, 0, '語 Usage link end  2 lines');
  },
);

editorTest("quiet honours a syntax file's conceal", onScreen(QUIET), async (nvim) => {
  await nvim.open(['é lambda __x__', 'y'], 'text', 'UnobtrusiveFold disable', '%fold');
  await nvim.command(
    'syntax match A /lambda/ conceal cchar=λ',
    'syntax match B /__/ conceal',
    'setlocal cole=2',
  );
  await row(nvim, 0, 'é λ x  2 lines');
});

editorTest(
  "quiet shows diagnostics, in the user's signs, and changes where there are any",
  onScreen(QUIET),
  async (nvim) => {
    await nvim.open(functions(2), 'c');
    await nvim.lua(`
    package.loaded.gitsigns = { get_hunks = function() return { { added = { start = 2, count = 2 }, removed = { count = 1 } } } end }
    vim.diagnostic.config({ virtual_text = false, signs = { text = { '✘ ' } } })
    vim.fn.sign_define('DiagnosticSignError', vim.fn.has('nvim-0.10') == 0 and { text = '✘' } or { text = 'x' })
    local at = function(lnum, severity) return { lnum = lnum, col = 0, message = 'm', severity = severity } end
    vim.diagnostic.set(vim.api.nvim_create_namespace('t'), 0, { at(1, 1), at(2, 1), at(2, 2) })`);
    await row(nvim, 0, 'int f0(void) { ... }  4 lines  ✘ 2 W1  +1 ~1');
    await row(nvim, 2, 'int f1(void) { ... }  4 lines');
  },
);

editorTest('a function gets the coloured chunks, and may return chunks', onScreen(), async (nvim) => {
  await nvim.command(
    config(
      "left = { function(fold) return vim.list_extend(fold.chunks, { { ' more', 'ErrorMsg' } }) end }, fill_char = ' '",
    ),
  );
  await nvim.open(['\tint f() {', '}'], 'c', 'setlocal tabstop=2');
  await row(nvim, 0, '  int f() { more');
  if (!(await drawsColours(nvim))) return;
  assert.match(groupsOf(nvim, 'int'), /Type/);
  assert.match(groupsOf(nvim, 'more'), /ErrorMsg/);
});

editorTest(
  "the doctor says when 'foldtext' is someone else's",
  { vimrc: ['set foldtext=Mine()', QUIET] },
  async (nvim) => {
    await nvim.open(functions(1), 'c', 'UnobtrusiveFold update');
    const findings = () => nvim.lua("return require('unobtrusive_fold').doctor()");
    const [{ problem, fix }] = await findings();
    assert.match(problem, /'foldtext' is "Mine\(\)"/);
    await nvim.command(fix);
    assert.deepEqual(await findings(), []);
  },
);

const program = (indent = '  ') => [
  'import a',
  'import b',
  '',
  ...repeated(40, (i) => [`def f${i}():`, `${indent}a()`, `${indent}b()`]),
];

// The fold column marks the rows of closed folds.
for (const [preset, worded] of [
  ['plain', /^\+(import a|def f\d+\(\):) ·+ \d$/],
  ['quiet', /^\+(\d imports|def f\d+\(\): {2}\d lines)$/],
]) {
  const options = {
    ui: [60, 12],
    vimrc: ['set laststatus=0 foldcolumn=1 autoread shortmess+=F', config(`preset = '${preset}'`)],
    files: { 'a.py': program() },
    args: ['+3', 'a.py'],
  };
  editorTest(`no frame shows a closed fold without its ${preset} text`, options, async (nvim) => {
    const does = async (...steps) => {
      for (const keys of steps) {
        await nvim.type(keys);
        await nvim.idle();
      }
    };
    await does(
      '<C-f>',
      '<C-e>',
      'G',
      '3G',
      ":call append(1, 'import c')<CR>",
      ":call append(5, '  c()')<CR>",
    );
    await does('o<CR><Esc>', ':silent write<CR>', ":silent %!sed 's/^  /    /'<CR>", '4GzM', ':edit!<CR>');
    nvim.rewrite('a.py', ['', ...program('   ')]);
    await does(':checktime<CR>', 'Gzo', 'o   more()<Esc>', 'zc');
    await eventually(() => assert.match(nvim.screen.lines.join('\n'), /^\+def f39.* 4( lines)?$/m));

    const closed = nvim.screen.frames.flat().filter((text) => text.startsWith('+'));
    assert.ok(closed.length > 100);
    assert.deepEqual([...new Set(closed.filter((text) => !worded.test(text)))], []);
  });
}

editorTest(
  'a hung host delays one redraw, and the text follows when it wakes',
  onScreen(QUIET),
  async (nvim) => {
    await nvim.open(functions(60), 'c');
    await row(nvim, 0, 'int f0(void) { ... }  4 lines');
    await nvim.idle();
    const pid = await nvim.hostPid();
    await nvim.lua(`
    local wait = vim.wait
    _G.waits, vim.wait = 0, function(...) waits = waits + 1 return wait(...) end`);
    process.kill(pid, 'SIGSTOP');
    try {
      await nvim.command('normal! 51Gzt', 'redraw', 'normal! 101Gzt', 'redraw', 'normal! 151Gzt', 'redraw');
      await row(nvim, 0, 'int f30(void) {');
      assert.equal(await nvim.lua('return waits'), 1);
    } finally {
      process.kill(pid, 'SIGCONT');
    }
    await row(nvim, 0, 'int f30(void) { ... }  4 lines');
  },
);

editorTest(
  'a first screen from the cache on disk has its text',
  { files: { 'a.py': program() } },
  async ({ dir }) => {
    const open = () => Nvim.start({ ...onScreen(QUIET), dir, args: ['a.py'] });
    const cached = "len(glob(stdpath('cache') . '/unobtrusive-fold/*', 0, 1))";
    // The first editor fills the cache, and the second reads it.
    for (let run = 0; run < 2; run++) {
      const nvim = await open();
      try {
        await nvim.expect(() => nvim.eval(cached), 1);
        await row(nvim, 0, '2 imports');
        assert.deepEqual([...new Set(nvim.screen.frames.map(([top]) => top).filter(Boolean))], ['2 imports']);
      } finally {
        await nvim.stop();
      }
    }
  },
);

const hint = (column, text) =>
  `:lua vim.api.nvim_buf_set_extmark(0, vim.api.nvim_create_namespace('h'), 0, ${column}, { virt_text = { { '${text}', 'Comment' } }, virt_text_pos = 'inline' })<CR>`;

scenario('inline virtual text stays on a closed fold, also where it comes later', {
  since: 10,
  files: { 'a.ts': ['function é() {', '  x();', '}'] },
  vimrc: [QUIET, 'set cmdheight=3'],
  steps: [hint(13, ': void'), hint(0, '語 ')],
  shows: ['語 function é(): void { ... }  3 lines'],
});

editorTest(
  'changes include staged hunks, once, and follow a hunk that moves',
  onScreen(QUIET),
  async (nvim) => {
    await nvim.open(functions(2), 'c');
    // As gitsigns does, this places a sign and fires no event while the totals hold.
    const unstage = (start) =>
      nvim.lua(`
      local hunk = function(start, count) return { added = { start = start, count = count }, removed = { count = 0 } } end
      local record = { hunks = { hunk(${start}, 1) }, hunks_staged = { hunk(2, 2) } }
      package.loaded.gitsigns, package.loaded['gitsigns.cache'] = {}, { cache = { [vim.fn.bufnr()] = record } }
      vim.api.nvim_buf_set_extmark(0, vim.api.nvim_create_namespace('g'), ${start} - 1, 0, { end_col = 1, hl_group = 'Search' })`);
    await unstage(7);
    await row(nvim, 0, 'int f0(void) { ... }  4 lines  +2');
    await row(nvim, 2, 'int f1(void) { ... }  4 lines  +1');
    await unstage(3);
    await row(nvim, 2, 'int f1(void) { ... }  4 lines');
    await row(nvim, 0, 'int f0(void) { ... }  4 lines  +2');
  },
);

for (const [options, folds] of [
  ['nomodifiable filetype=git', '1-4 2-4'],
  ['filetype=git', ''],
  ['nomodifiable filetype=markdown', ''],
]) {
  scenario(`auto in a special buffer with ${options}`, {
    files: { a: ['diff --git a/a b/a', '@@ -1 +1 @@', '-a', '+b', '# c', 'd'] },
    args: [],
    steps: [
      `:setlocal buftype=nowrite | call setline(1, readfile('a')[:${folds ? 3 : 5}]) | setlocal ${options}<CR>`,
    ],
    folds,
  });
}

const closedRow = (title, name, text, steps, shown) =>
  scenario(title, { files: { [name]: text.split('|') }, vimrc: reading(), steps: [steps], shows: [shown] });

closedRow('a closed typedef shows its name', 'a.c', 'typedef struct {|  int x;|} Point;', 'zc', 'Point;');
closedRow(
  'a closed useEffect shows its dependencies',
  'a.ts',
  'useEffect(() => {|  x();|}, [a, b]);',
  'zc',
  '[a, b]',
);
closedRow(
  'a fragment does not pose as its first child',
  'a.tsx',
  'const a = (|  <>|    <Input />|    <Other />|  </>|);',
  '2Gzc',
  '<>  4 lines',
);
closedRow(
  'an element with wrapped props shows the first',
  'a.tsx',
  'const a = (|  <Input|    name="email"|    type="text"|  />|);',
  '2Gzc',
  '<Input name="email"',
);
closedRow(
  'a wrapped Rust condition is joined',
  'a.rs',
  'fn f() {|    if a()|        && b()|    {|        x();|    }|}',
  '2Gzc',
  'if a() && b()',
);
closedRow(
  'a C# doc comment shows its summary',
  'a.cs',
  '/// <summary>|/// Does a thing.|/// </summary>|class A { }',
  'zc',
  'Does a thing.  3 lines',
);

scenario("a long array's count follows an edit far inside it", {
  files: { 'a.json': ['[', ...Array(60).fill('  1,'), '  2', ']'] },
  vimrc: [QUIET],
  steps: [":call setline(55, '  1, 1,')<CR>"],
  shows: ['[ 62 items ]'],
});

scenario('a body is not taken for the closer that is left outside', {
  files: { 'a.rb': ['if a', '  b', '  c', 'end'] },
  vimrc: [config("preset = 'quiet'", 'syntax = { closing_line = false }')],
  shows: ['if a  3 lines'],
});
