import assert from 'node:assert/strict';
import { editorTest } from '../../support/nvim';
import { Random, seeds } from '../../support/random';

const DOCUMENT = ['# A', 'a', '## A1', 'a1', '## A2', 'a2', '# B 50%|x', '', 'b', '# C', 'c'];
const options = {
  vimrc: [
    "let g:unobtrusive_fold = {'auto': 1, 'keys': 1}",
    'set foldlevel=9',
    'imap <Tab> <Plug>(unobtrusive-fold-tab)',
  ],
  files: { 'f.md': DOCUMENT },
  args: ['f.md'],
};
const text = async (nvim) => (await nvim.lines()).join('|');

editorTest('motions take counts, set the jumplist and stop at boundaries', options, async (nvim) => {
  for (const [keys, line] of [
    ['1G2zJ', 10],
    ['<C-o>', 1],
    ['4GzU', 3],
    ['zU', 1],
    ['zU', 1],
    ['5GzK', 3],
    ['1G3]]', 7],
    ['zM1G]]', 7],
    [':UnobtrusiveFold child<CR>', 9],
    [':UnobtrusiveFold next-closed<CR>', 10],
    [':UnobtrusiveFold previous-closed<CR>', 1],
    [':UnobtrusiveFold last<CR>', 10],
    ['[[', 7],
    [':UnobtrusiveFold first<CR>', 1],
    [':UnobtrusiveFold goto A2 2<CR>', 5],
    [':UnobtrusiveFold! goto B 50%|x<CR>', 9],
  ]) {
    await nvim.type(keys);
    assert.equal(await nvim.call('line', '.'), line, keys);
  }
  assert.deepEqual(await nvim.call('getcompletion', 'UnobtrusiveFold goto B 5', 'cmdline'), ['50%|x']);
});

editorTest('motions and text objects work after an operator and in Visual mode', options, async (nvim) => {
  for (const [keys, yanked] of [
    ['3GyzJ', '## A1\na1\n'],
    ['3GVzJy', '## A1\na1\n## A2\n'],
    ['4Gyaz', '## A1\na1\n'],
    ['4Gv2izy', 'a\n## A1\na1\n## A2\na2\n'],
  ]) {
    await nvim.type(keys);
    assert.equal(await nvim.call('getreg', '"'), yanked, keys);
  }
});

editorTest('an edit is one undo step, and . repeats it', options, async (nvim) => {
  await nvim.command('let @" = "kept" | let @/ = "kept"');
  await nvim.type(':UnobtrusiveFold! demote<CR>');
  await nvim.type('.');
  assert.match(await text(nvim), /^### A\|a\|#### A1\|a1\|#### A2\|a2\|# B/);
  await nvim.type('u');
  assert.match(await text(nvim), /^## A\|a\|### A1/);
  await nvim.type('u10GA<Tab>!<Esc>jA<Tab>!<Esc>');
  assert.match(await text(nvim), /^# A.*\|## C!\|c\s+!$/);
  assert.deepEqual(await nvim.eval('[@", @/]'), ['kept', 'kept']);
});

editorTest('a moved subtree keeps its folds', options, async (nvim) => {
  await nvim.type('3Gzc10Gzc1Gz<Down>');
  assert.equal(await text(nvim), '# B 50%|x||b|# A|a|## A1|a1|## A2|a2|# C|c');
  assert.deepEqual([await nvim.closed(), await nvim.call('line', '.')], ['6-7 10-11', 4]);
});

editorTest('edits keep the spelling, or change nothing', async (nvim) => {
  for (const [filetype, before, action, after = before] of [
    ['markdown', '## A ##|x', 'promote', '# A #|x'],
    ['markdown', 'A|===|x||B|---', 'demote!', 'A|---|x||### B'],
    ['markdown', '# A|###### B', 'demote!'],
    ['markdown', '# A|x', 'move-up'],
    ['markdown', '# A|x||# B|y', 'move-down', '# B|y||# A|x'],
    ['markdown', '# A|x|# B', 'open', '# A|x|# |# B'],
    ['markdown', '# A|x|# B', 'open!', '# A|# |x|# B'],
    ['markdown', '## A|x', 'shift-tab', '# A|x'],
    ['markdown', '# A|x||# B', 'append', '# A|x||||# B'],
    ['dokuwiki', '====== A ======|x', 'demote', '===== A =====|x'],
    ['rst', 'One|===||Two|---', 'demote!'],
    ['tex', '\\section*{A}|x', 'demote', '\\subsection*{A}|x'],
    ['c', '  /* # A */|  x;', 'demote', '  /* ## A */|  x;'],
  ]) {
    await nvim.open(before.split('|'), filetype, `UnobtrusiveFold ${action}`, 'stopinsert');
    assert.equal(await text(nvim), after, `${action} on ${before}`);
  }
  await nvim.open(['# A'], 'markdown', 'setlocal nomodifiable', 'UnobtrusiveFold demote');
  assert.match(
    await nvim.call('execute', 'messages'),
    /no such rank[\s\S]*No section above[\s\S]*not 'modifiable'/,
  );
});

editorTest('opposite edits restore the text exactly', async (nvim) => {
  for (const seed of seeds(30)) {
    const random = new Random(seed);
    const body = () => random.list(3, () => random.pick(['', 'x']));
    const lines = [
      '# first',
      ...random.list(5, (_, at) => [`${'#'.repeat(1 + random.int(3))} t${at}`, ...body()]).flat(),
      '# last',
      ...body(),
    ];
    await nvim.open(lines, 'markdown', 'UnobtrusiveFold enable', 'UnobtrusiveFold move-down');
    assert.notDeepEqual(await nvim.lines(), lines);
    assert.deepEqual((await nvim.lines()).sort(), lines.toSorted());
    await nvim.command('UnobtrusiveFold move-up', 'UnobtrusiveFold! demote', 'UnobtrusiveFold! promote');
    assert.deepEqual(await nvim.lines(), lines, `seed ${seed}`);
  }
});

editorTest('views open and close folds, and questions are answered', options, async (nvim) => {
  for (const [action, closed] of [
    ['skeleton', '3-4 5-6 7-9 10-11'],
    ['cycle', '7-9 10-11'],
    ['cycle', '1-6 7-9 10-11'],
    ['cycle', '3-4 5-6 7-9 10-11'],
    ['expand section', ''],
    ['focus', '3-4 5-6 7-9 10-11'],
    ['close section', '1-6 7-9 10-11'],
    ['show', ''],
    ['toggle-fold', '1-6'],
  ]) {
    await nvim.command(`UnobtrusiveFold ${action}`);
    assert.equal(await nvim.closed(), closed, action);
  }
  await nvim.command('normal! zR5G');
  const answers = "local u = require('unobtrusive_fold') return { u.breadcrumb(), u.level(), u.has_folds() }";
  assert.deepEqual(await nvim.lua(answers), ['A > A2', 2, true]);
});

editorTest(
  'append continues a list, center reveals the cursor, and syntax names its groups',
  options,
  async (nvim) => {
    await nvim.command("let b:unobtrusive_fold = {'append': {'pattern': '^- ', 'text': '- '}}");
    await nvim.type('G:UnobtrusiveFold append<CR>one<Esc>:UnobtrusiveFold append<CR>two<Esc>');
    assert.match(await text(nvim), /\|c\|\|- one\|- two$/);
    await nvim.command('normal! zM4G', 'UnobtrusiveFold center');
    assert.equal(await nvim.closed(), '5-6 7-9 10-14');
    await nvim.open(['int a;'], 'c');
    assert.deepEqual(await nvim.lua("return require('unobtrusive_fold').syntax()"), ['cType']);
  },
);
