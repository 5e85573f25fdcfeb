import assert from 'node:assert/strict';
import { editorTest, eventually } from '../../support/nvim';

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
      assert.equal(nvim.screen.lines[0], `╭${'─'.repeat(width - 2)}╮`);
      assert.match(nvim.screen.lines[1], /^│int f\(\) \{ +│$/);
      assert.equal(nvim.screen.lines[height - 2], `╰${'─'.repeat(width - 2)}╯`);
    });
  await framed(30, 12);
  assert.match(String(nvim.screen.groupsAt(1, 1)), /type/i);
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

const setup = (nvim, preview) => nvim.lua(`require('unobtrusive_fold').setup({ preview = ${preview} })`);
const numbered = (count) => Array.from({ length: count }, (_, at) => `line ${at + 1}`);
const shows = (nvim, from, rows) =>
  nvim.expect(
    () => nvim.screen.lines.slice(from, from + rows.length).map((row) => row.replace(/ +│$/, '')),
    rows,
  );

editorTest('the preview lies on the fold, and <CR> in it goes to that line', options, async (nvim) => {
  await setup(nvim, '{ height = 2 }');
  await nvim.open(numbered(9), 'text', 'setlocal number', '4,6fold', '3,8fold', '3');
  await nvim.command('UnobtrusiveFold preview');
  await shows(nvim, 2, ['  3│line 3', '  9│line 4', `~  ╰${'─'.repeat(25)}╯`]);
  await nvim.type('<Tab>2jw<CR>');
  await windows(nvim, 1);
  assert.deepEqual(
    [await nvim.eval("[line('.'), col('.'), line(\"''\")]"), await nvim.closed()],
    [[5, 6, 3], ''],
  );
  assert.equal(await nvim.call('maparg', '<Tab>', 'n'), '');
});

editorTest('a preview at the foot of the screen reaches up', options, async (nvim) => {
  await setup(nvim, "{ border = 'none' }");
  await nvim.open(numbered(14), 'text', '11,14fold', '11', 'UnobtrusiveFold preview');
  await shows(nvim, 6, ['line 7', 'line 11', 'line 12', 'line 13', 'line 14']);
});

editorTest("the border follows 'winborder', unless the option names one", options, async (nvim, context) => {
  if (!(await nvim.call('exists', '+winborder'))) return context.skip("needs 'winborder'");
  const custom = (await nvim.call('has', 'nvim-0.12')) ? [['+,-,+,\\|,+,-,+,\\|', '{}', '+']] : [];
  for (const [winborder, preview, corner] of [
    ['', '{}', '╭'],
    ['double', '{}', '╔'],
    ['double', "{ border = 'single' }", '┌'],
    ...custom,
  ]) {
    await setup(nvim, preview);
    await nvim.open(
      numbered(4),
      'text',
      '2,3fold',
      '2',
      `set winborder=${winborder}`,
      'UnobtrusiveFold preview',
    );
    await nvim.expect(() => nvim.screen.lines[0][0], corner);
  }
});

editorTest("the preview's keys are options, and the user's own maps return", options, async (nvim) => {
  await setup(
    nvim,
    "{ border = 'none', height = 2, maps = { line_down = 'J', enter = 'K', close = { 'x' } } }",
  );
  await nvim.open(numbered(9), 'text', '1,8fold', 'nnoremap J gJ', 'UnobtrusiveFold preview');
  await nvim.type('J');
  await shows(nvim, 0, ['line 2', 'line 3']);
  await nvim.type('Kx');
  await windows(nvim, 1);
  assert.deepEqual([await nvim.call('maparg', 'J', 'n'), await nvim.lines()], ['gJ', numbered(9)]);
});

editorTest('^ closes and $ opens recursively, and elsewhere they move', options, async (nvim) => {
  await setup(nvim, "{ keys = 'open-close' }");
  await nvim.open(['a', '\tb b', '\tc', 'd'], 'text', '2,3fold', '1,4fold', 'call cursor(2, 2)');
  for (const [keys, closed, column] of [
    ['$', '', 2],
    ['$', '', 4],
    ['h', '', 3],
    ['^', '', 2],
    ['^', '1-4', 2],
    ['l', '2-3', 2],
  ]) {
    await nvim.type(keys);
    assert.deepEqual([await nvim.closed(), await nvim.call('col', '.')], [closed, column], keys);
  }
});

editorTest('every map has a description', options, async (nvim) => {
  await nvim.lua("require('unobtrusive_fold').setup({ keys = true, preview = { keys = 'open-close' } })");
  await nvim.open(CODE, 'text', '1,22fold', 'UnobtrusiveFold preview');
  const maps = await nvim.lua(`
    local found = {}
    for _, mode in ipairs({ 'n', 'x', 'o', 'i' }) do
      local all = vim.tbl_filter(function(map) return map.lhs:find('unobtrusive') end, vim.api.nvim_get_keymap(mode))
      for _, win in ipairs(vim.api.nvim_list_wins()) do
        vim.list_extend(all, vim.api.nvim_buf_get_keymap(vim.api.nvim_win_get_buf(win), mode))
      end
      for _, map in ipairs(all) do table.insert(found, { map.lhs, map.desc }) end
    end
    return found`);
  assert.ok(maps.length > 80);
  assert.deepEqual(
    maps.filter(([, description]) => !description),
    [],
  );
});

editorTest('the preview wraps as its window does, and is as high as that takes', options, async (nvim) => {
  const text = ['one two three four five six seven eight', 'end', 'below'];
  await nvim.open(text, 'text', 'setlocal linebreak showbreak=+', '1,2fold', 'UnobtrusiveFold preview');
  await shows(nvim, 1, ['│one two three four five six', '│+seven eight', '│end', `╰${'─'.repeat(28)}╯`]);
  await nvim.type('j');
  await windows(nvim, 1);
  await nvim.command('1', 'setlocal nowrap', 'UnobtrusiveFold preview');
  await shows(nvim, 2, ['│end', `╰${'─'.repeat(28)}╯`]);
});
