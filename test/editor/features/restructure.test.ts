// Ranges, selections, `refile`, `put` and list items, as a writer uses them.
import assert from 'node:assert/strict';
import { editorTest } from '../../support/nvim';
import { Random, seeds } from '../../support/random';
import { scenario } from '../../support/scenario';

const vimrc = [
  "lua require('unobtrusive_fold').setup({ auto = true, keys = true, start = 'open', markdown = { lists = true } })",
  'map gt <Plug>(unobtrusive-fold-demote-tree)',
  'map gr <Plug>(unobtrusive-fold-refile)',
  'map gp <Plug>(unobtrusive-fold-put)',
];
const PICK_LAST =
  ':lua vim.ui.select = function(all, _, done) vim.schedule(function() done(all[#all]) end) end<CR>';

for (const [title, before, steps, after, more] of [
  ['a range is no count', '# A|# B|# C|# D', ['G', ':1,2UnobtrusiveFold demote<CR>'], '## A|## B|# C|# D'],
  ['a single number is a count', '# A|# B|# C', ['G', ':2UnobtrusiveFold demote<CR>'], '# A|# B|### C'],
  ['z> demotes a selection', '# A|# B|# C', ['jVj', 'z>'], '# A|## B|## C', { values: { 'mode()': 'n' } }],
  ['. repeats it, with a count', '# A|# B|# C', ['Gvk', 'z>', '2.'], '# A|#### B|#### C'],
  [
    'a selected closed fold counts whole',
    '# A|a|## B|b|# C',
    ['zcVz>'],
    '## A|a|### B|b|# C',
    { closed: '1-4' },
  ],
  ['a range without a heading changes nothing', '# A|a|b', [':2,3UnobtrusiveFold demote<CR>'], '# A|a|b'],
  ['demote-tree has a map', '# A|## B|# C', ['gt'], '## A|### B|# C'],
  ['promote-tree', '## A|### B', [':UnobtrusiveFold promote-tree<CR>'], '# A|## B'],
  [
    '. and gv follow a moved selection',
    '# A|||# B||# C|# D|# E',
    ['V4jz<Down>', '.', 'gvz<Down>'],
    '# C||# D|# E|# A|||# B',
  ],
  [
    'refile',
    '# A||a||## A1||x||# B||## B1||y',
    [':UnobtrusiveFold refile B1<CR>'],
    '# B||## B1||y||### A||a||#### A1||x',
  ],
  [
    'refile stays behind, for .',
    '# A|# B|# C|# D',
    [':UnobtrusiveFold refile D<CR>', '.', "''"],
    '# C|# D|## A|## B',
    { values: { 'line(".")': 4 } },
  ],
  [
    ':global refiles each match',
    '# T||## x a||## x b||## c||## x d||# Z',
    [':g/^## x/UnobtrusiveFold refile Z<CR>'],
    '# T||## c||# Z||## x a||## x b||## x d',
  ],
  [
    '. goes on after a refile that moved no line',
    '# Z||# A||# B||# C',
    ['3G:UnobtrusiveFold refile Z<CR>', '.'],
    '# Z||## A||## B||# C',
  ],
  [
    'refile takes a single address for its line',
    '# A|# B|# C',
    [':2UnobtrusiveFold refile C<CR>'],
    '# A|# C|## B',
  ],
  ['so does put', '# A|# B|# C', ['yy:2UnobtrusiveFold put<CR>'], '# A|# B|# A|# C'],
  [
    'put takes lines that end in CR',
    '# A',
    [':call setreg("a", ["## Bc ##\\r"], "l") | UnobtrusiveFold put a<CR>'],
    '# A|# Bc #\r',
  ],
  [
    'a closed section moves, and not the item that it hides',
    '# A|- a|- b|# B|b',
    ['2GzMz<Down>'],
    '# B|b|# A|- a|- b',
  ],
  ['a refused edit leaves the dot alone', '# T|a|## A|b', ['2GA!<Esc>', 'ggz<lt>', 'G.'], '# T|a!|## A|b!'],
  ['refile asks for the heading', '# A|# B|# C|# D', [PICK_LAST, 'Vjgr'], '# C|# D|## A|## B'],
  [
    'refile leaves a closed parent closed',
    '# A|a|# B|b|# C|c',
    ['Gzcgg', ':UnobtrusiveFold refile C<CR>'],
    '# B|b|# C|c|## A|a',
    { closed: '3-6' },
  ],
  [
    'refile names a missing heading',
    '# A|# B',
    [':UnobtrusiveFold refile X<CR>'],
    '# A|# B',
    { shows: ['No heading "X"'] },
  ],
  [
    'put',
    '# X|x|## X1|y|# A|## A1|a|## A2|b',
    ['zcdd', '2G', ':UnobtrusiveFold put<CR>'],
    '# A|## A1|a|## X|x|### X1|y|## A2|b',
    { closed: '4-7' },
  ],
  ['put! and a register', '# X|x|# A|a', ['"a2ddyy', ':UnobtrusiveFold! put a<CR>'], '# A|a|## X|x'],
  ['the map of put takes a register', '# X|# A|## B', ['"ayyGyy', '"agp', '.'], '# X|# A|## B|## X|## X'],
  [
    'a list item moves',
    '# A||1. one|   - sub|2. two|   - under||# B',
    ['3Gzcz<Down>'],
    '# A||1. two|   - under|2. one|   - sub||# B',
    { closed: '5-6' },
  ],
  ['selected items are demoted', '- a|- b|- c|- d', ['jVjz>'], '- a|  - b|  - c|- d'],
  [
    'open leaves a blank line above a second heading',
    '# Title||Intro.',
    ['G:UnobtrusiveFold open<CR>', 'First<Esc>'],
    '# Title||Intro.||## First',
  ],
]) {
  scenario(title, { files: { 'a.md': before.split('|') }, vimrc, steps, text: after.split('|'), ...more });
}

scenario('put takes comment headings from another buffer, but none in a string', {
  files: { 'a.py': ['# # X', 's = """', '# ## no', '"""'], 'b.py': ['# # A', '', '# ## B', 'b = 1'] },
  vimrc,
  steps: ['yG:edit b.py<CR>', 'Ggp'],
  text: ['# # A', '', '# ## B', 'b = 1', '', '# ## X', 's = """', '# ## no', '"""'],
});

editorTest('put keeps bytes that are not UTF-8', { vimrc }, async (nvim) => {
  await nvim.open(
    ['## A', '## B'],
    'markdown',
    `call setreg('a', ["# X\\xff", "\\xc3\\nx"])`,
    'UnobtrusiveFold put a',
  );
  assert.equal(await nvim.eval(`getline(2, 3) ==# ["## X\\xff", "\\xc3\\nx"]`), 1);
});

/** Opens each fold in turn, so that hidden ones are read too, and closes them again. */
const CLOSED = `local closed, names = {}, {}
  for line = 1, vim.fn.line('$') do
    if vim.fn.foldclosed(line) == line then
      table.insert(closed, 1, line)
      table.insert(names, vim.fn.getline(line):match('%a%d+'))
      vim.cmd(line .. 'foldopen')
    end
  end
  for _, line in ipairs(closed) do vim.cmd(line .. 'foldclose') end
  table.sort(names)
  return names`;

editorTest('each edit is one undo step, and opens and closes no fold', { vimrc }, async (nvim) => {
  let done = 0;
  for (const seed of seeds(25)) {
    const random = new Random(seed);
    const gap = random.pick([[], ['']]);
    const items = (n) =>
      random.int(2) ? [] : [0, 1, 2].flatMap((i) => [`${i + 1}. i${n}${i}`, `   of ${n}${i}`]);
    const lines = [0, 1, 2, 3, 4, 5].flatMap((n) => [
      `${'#'.repeat(n ? 1 + random.int(2) : 1)} s${n}`,
      `text ${n}`,
      ...items(n),
      ...gap,
    ]);
    await nvim.open(
      lines,
      'markdown',
      'UnobtrusiveFold update',
      'normal! zR',
      'let &undolevels = &undolevels',
    );
    const starts = lines.flatMap((text, at) => (/^[#\d]/.test(text) ? at + 1 : []));
    for (const line of starts.toReversed()) if (random.int(2) === 0) await nvim.command(`${line}foldclose`);
    const shown = [];
    for (const line of starts) if ([-1, line].includes(await nvim.call('foldclosed', line))) shown.push(line);
    const closed = await nvim.lua(CLOSED);
    await nvim.command(`call setreg('a', ['# new', 'x'])`, `call cursor(${random.pick(shown)}, 1)`);
    const action = random.pick([
      'move-up',
      'move-down',
      'promote',
      'demote',
      'refile',
      'refile',
      'put a',
      'put! a',
    ]);
    const range = action.startsWith('put') ? '' : random.pick(['', 'V', 'Vjj']);
    const keys = `${range}:UnobtrusiveFold ${action.replace('refile', `refile s${random.int(6)}`)}<CR>`;
    const label = `seed ${seed}: ${keys} on line ${await nvim.call('line', '.')} of ${lines} with ${closed} closed`;
    await nvim.type(keys);
    await nvim.update();
    // No edit hides the cursor, so a closed fold opens if what was demoted is now in it.
    const cursor = await nvim.call('line', '.');
    const opened = (await nvim.lua("return require('unobtrusive_fold').folds()"))
      .filter(({ first, last }) => action === 'demote' && first < cursor && cursor <= last)
      .map(({ title }) => /[a-z]\d+/.exec(title)[0]);
    assert.deepEqual(
      await nvim.lua(CLOSED),
      closed.filter((name) => !opened.includes(name)),
      label,
    );
    if (String(await nvim.lines()) === String(lines)) continue;
    done++;
    await nvim.type('u');
    assert.deepEqual(await nvim.lines(), lines, label);
  }
  assert.ok(done > 0);
});
