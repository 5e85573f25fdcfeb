import assert from 'node:assert/strict';
import { editorTest, eventually } from '../support/nvim';

const options = { ui: [30, 12], vimrc: ['set laststatus=0'] };
const windows = (nvim, count) => nvim.expect(() => nvim.eval("winnr('$')"), count);

editorTest(
  'the preview shows, scrolls, closes on moving, and opens on the second key',
  options,
  async (nvim) => {
    await nvim.lua("require('unobtrusive_fold').setup({ preview = { keys = true } })");
    await nvim.open([...Array.from({ length: 30 }, (_, at) => `line ${at}`), 'end'], 'text', '1,30fold');
    const shows = (text, expected) =>
      eventually(() =>
        assert.equal(
          nvim.screen.lines.some((line) => line.includes(text)),
          expected,
        ),
      );
    await nvim.type('l');
    await shows('line 1 ', true);
    await nvim.type('<C-f>');
    await shows('line 1 ', false);
    await nvim.type('j');
    await windows(nvim, 1);
    await nvim.type('kl');
    await nvim.type('l');
    assert.deepEqual([await nvim.closed(), await nvim.eval("winnr('$')")], ['', 1]);
  },
);

const CODE = ['int f() {', ...Array(20).fill('  return 1;'), '}', 'int g;'];

editorTest('the preview is highlighted, and fits the screen after a resize', options, async (nvim) => {
  await nvim.open(CODE, 'c', '1,22fold', 'UnobtrusiveFold preview');
  const framed = (width, height) =>
    eventually(() => {
      assert.equal(nvim.screen.lines[1], `╭${'─'.repeat(width - 2)}╮`);
      assert.match(nvim.screen.lines[2], /^│int f\(\) \{ +│$/);
      assert.equal(nvim.screen.lines[height - 2], `╰${'─'.repeat(width - 2)}╯`);
    });
  await framed(30, 12);
  assert.match(String(nvim.screen.groupsAt(2, 1)), /type/i);
  await nvim.request('nvim_ui_try_resize', 20, 8);
  await framed(20, 8);
  await nvim.request('nvim_ui_try_resize', 40, 16);
  await framed(40, 16);
});

editorTest('the preview can be entered, and closes on a new mode or buffer', options, async (nvim) => {
  await nvim.open(CODE, 'c', '1,22fold');
  for (const keys of [':UnobtrusiveFold preview<CR>yyq', 'v', ':enew!<CR>']) {
    await nvim.type('<Esc>gg:UnobtrusiveFold preview<CR>');
    await windows(nvim, 2);
    await nvim.type(keys);
    await windows(nvim, 1);
  }
  assert.equal(await nvim.call('getreg', '"'), 'int f() {\n');
});

editorTest('h closes and l opens, and off a fold they move', options, async (nvim) => {
  await nvim.lua("require('unobtrusive_fold').setup({ preview = { keys = 'open-close' } })");
  await nvim.open(CODE, 'c', '1,22fold');
  for (const [keys, closed, column] of [
    ['l', '', 1],
    ['2l', '', 3],
    ['h', '', 2],
    ['0h', '1-22', 1],
    ['G03lh', '1-22', 3],
  ]) {
    await nvim.type(keys);
    assert.deepEqual([await nvim.closed(), await nvim.call('col', '.')], [closed, column], keys);
  }
});
