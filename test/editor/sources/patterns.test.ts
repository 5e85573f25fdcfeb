import assert from 'node:assert/strict';
import { editorTest, eventually } from '../../support/nvim';
import { Random, seeds } from '../../support/random';

editorTest(':Fold uses the rules of the filetype, and a bad regex changes nothing', async (nvim) => {
  await nvim.open(['# doc', 'def a', '  if x', '  end', 'end', 'def b', 'end'], 'ruby', 'Fold');
  assert.deepEqual([await nvim.folds(), await nvim.closed()], ['1-5 3-4 6-7', '3-4 6-7']);
  await nvim.command('Fold \\(');
  assert.equal(await nvim.currentFolds(), '1-5 3-4 6-7');
  assert.match((await nvim.notices())[0], /"\\\(" is a bad Vim regex/);
});

editorTest('search hides single lines, keeps context, and is undone by disable', async (nvim) => {
  await nvim.open(
    ['hit', 'a', 'hit', 'b', 'c', 'd'],
    'text',
    'setlocal foldlevel=5',
    'let @/ = "hit"',
    'UnobtrusiveFold search',
  );
  assert.equal(await nvim.closed(), '2-2 4-6');
  await nvim.command("let b:unobtrusive_fold = {'search': {'context': 1}}");
  assert.equal(await nvim.currentFolds(), '5-6');
  await nvim.command('UnobtrusiveFold disable');
  assert.deepEqual(await nvim.eval('[&foldmethod, &foldminlines, &foldlevel]'), ['manual', 1, 5]);
});

editorTest('after any edits, folds by Vim regexes equal those of a fresh buffer', async (nvim) => {
  const LINES = ['==>a', '<==a', '==>b', '<==b', 'step', 'x', '{{{{', '}}}}'];
  for (const seed of seeds(15)) {
    const random = new Random(seed);
    const command = random.pick(['UnobtrusiveFold enable pair', 'Fold step', 'UnobtrusiveFold search step']);
    await nvim.open(LINES, 'text', command);
    for (let round = 0; round < 5; round++) {
      const at = random.int(4);
      await nvim.request(
        'nvim_buf_set_lines',
        0,
        at,
        at + random.int(2),
        false,
        random.list(3, () => random.pick(LINES)),
      );
      await nvim.update();
    }
    const edited = await nvim.folds();
    await nvim.open(await nvim.lines(), 'text', command);
    assert.equal(await nvim.currentFolds(), edited, `seed ${seed}`);
  }
});

editorTest('comment headings are highlighted, and can be ignored', { ui: [40, 8] }, async (nvim) => {
  await nvim.command("let g:unobtrusive_fold = {'outline': {'ignore': 'Skip'}}", 'set foldlevel=9');
  await nvim.open(['// # Skip', '// ## no', '// # Keep', 'x'], 'javascript', 'UnobtrusiveFold enable');
  assert.equal(await nvim.currentFolds(), '1-2 3-4');
  await eventually(() => assert.match(String(nvim.screen.groupsAt(2, 6)), /Title/));
});

editorTest('a quickfix list folds by its entries, and follows changes', async (nvim) => {
  const entry = (filename, type = '') => ({ filename, lnum: 1, type, text: 'x' });
  await nvim.call('setqflist', [
    entry('d/a'),
    { text: 'more' },
    entry('d/b', 'E'),
    entry('d/b'),
    ...Array(24).fill(entry('c')),
  ]);
  await nvim.command('copen', 'UnobtrusiveFold enable');
  await nvim.expect(nvim.closed, '1-2 3-4 5-28');
  await nvim.command('UnobtrusiveFold open-errors');
  assert.equal(await nvim.closed(), '1-2 5-28');
  await nvim.call('setqflist', [entry('e'), entry('e')], 'a');
  assert.equal(await nvim.currentFolds(), '1-2 3-4 5-28 29-30');
  const by = async (way) =>
    nvim.command(`let b:unobtrusive_fold = {'quickfix': {'by': '${way}'}}`).then(() => nvim.currentFolds());
  assert.equal(await by('directory'), '1-4 1-2 3-4 5-28 29-30');
  assert.equal(await by('severity'), '1-2 4-30 6-30');
  await nvim.call(
    'setqflist',
    ["make: Entering directory '/a'", 'cc', "make: Leaving directory '/a'", 'done'].map((text) => ({ text })),
  );
  assert.equal(await by('make'), '1-3');
  assert.equal(await nvim.closed(), '');
});

editorTest(
  'a new long list starts closed after a short one, and keeps its state when reopened',
  async (nvim) => {
    const entries = (count) => ['a', 'b'].flatMap((filename) => Array(count).fill({ filename, lnum: 1 }));
    await nvim.command("let g:unobtrusive_fold = {'auto': 1}");
    for (const [count, closed] of [
      [2, ''],
      [20, '1-20 21-40'],
    ]) {
      await nvim.call('setqflist', entries(count));
      await nvim.command('copen', 'UnobtrusiveFold update');
      assert.equal(await nvim.closed(), closed);
      await nvim.command('normal! Gzv', 'cclose');
    }
    await nvim.command('copen', 'UnobtrusiveFold update');
    assert.equal(await nvim.closed(), '1-20');
  },
);
