import assert from 'node:assert/strict';
import { editorTest, eventually } from '../../support/nvim';
import { AUTO_OPEN, scenario } from '../../support/scenario';

const DOCUMENT = ['# A', 'a', '## B', 'b'];
const diagnose = (nvim) => nvim.lua("return require('unobtrusive_fold').doctor()");

for (const [breakage, problem] of [
  ['setlocal nofoldenable', /'foldenable' is off/],
  ['setlocal foldlevel=9', /'foldlevel' is 9/],
  ['setlocal foldminlines=9', /'foldminlines' is 9/],
  ['setlocal foldnestmax=0', /'foldnestmax' is 0/],
  ['setlocal filetype=', /no 'filetype'/],
  ['UnobtrusiveFold disable', /'foldmethod' is manual/],
  ['setlocal foldexpr=Missing()', /throws E117/],
  ['let &l:foldexpr = \'"maybe"\'', /returns "maybe"/],
  ["call setline(2, '{{{') | setlocal foldmethod=marker", /line 2 is never closed/],
  ["call setline(1, ['}}}', '{{{', '}}}']) | setlocal foldmethod=marker", /line 1 closes nothing/],
  [
    'call writefile([join(getline(1, 4), "\\r")], "cr.md") | edit cr.md | UnobtrusiveFold enable',
    /end in CR/,
  ],
  ['nnoremap zo <Nop>', /zo is mapped/],
  ["call setline(1, ['a', ' b', ' c', 'd'])", /find nothing to fold/],
  ['diffthis | vnew | diffthis | wincmd p', /a diff with no/],
  [
    'let g:unobtrusive_fold_max_lines = 2 | set fdm=expr fde=unobtrusive_fold#expr() | bwipeout | edit f.md',
    /max_lines/,
  ],
]) {
  editorTest(
    `doctor finds and fixes: ${breakage}`,
    { files: { 'f.md': DOCUMENT }, args: ['f.md'] },
    async (nvim) => {
      await nvim.command('UnobtrusiveFold enable');
      assert.deepEqual(await diagnose(nvim), []);
      await nvim.command(breakage);
      const [finding] = await diagnose(nvim);
      assert.match(finding.problem, problem);
      await nvim.command(finding.fix, 'UnobtrusiveFold update');
      assert.notEqual(await nvim.closed(), '');
      assert.deepEqual(await diagnose(nvim), []);
    },
  );
}

editorTest('doctor finds a missing Node, and a host that stays down', async (nvim) => {
  await nvim.command("let g:unobtrusive_fold = {'node': 'no-node'}");
  await nvim.open(DOCUMENT, 'markdown', 'UnobtrusiveFold enable');
  assert.match((await diagnose(nvim))[0].fix, /"no-node" was not found; install Node/);
  await nvim.command('unlet g:unobtrusive_fold');
  const [{ problem, fix }] = await diagnose(nvim);
  assert.match(problem, /host is down/);
  await nvim.command(fix);
  assert.deepEqual([await nvim.closed(), await diagnose(nvim)], ['1-4', []]);
});

editorTest('doctor says who set the method', { vimrc: ['set foldmethod=syntax'] }, async (nvim) => {
  await nvim.open(DOCUMENT);
  assert.match((await diagnose(nvim))[0].problem, /'foldmethod' is syntax \(.*vimrc line 3\)/);
});

editorTest("FoldDebug shows anyone's foldexpr, and names our source", { ui: [50, 10] }, async (nvim) => {
  await nvim.open(DOCUMENT, 'markdown', 'setlocal foldlevel=9 fdm=expr fde=v:lnum>2', 'FoldDebug');
  await eventually(() => assert.match(nvim.screen.lines[2], /^## B +1 {2}level 1$/));
  await nvim.command('UnobtrusiveFold enable');
  await eventually(() => assert.match(nvim.screen.lines[2], /^## B +>2 {2}level 2 {2}markdown$/));
  await nvim.command('FoldDebug');
  await eventually(() => assert.equal(nvim.screen.lines[2], '## B'));
  await nvim.command('UnobtrusiveFoldDebug');
  assert.deepEqual(await nvim.lines(), ['>1 1 # A', '1  1 a', '>2 2 ## B', '2  2 b']);
  await nvim.command('undo');
  assert.deepEqual(await nvim.lines(), DOCUMENT);
});

editorTest('checkhealth covers the host, grammars and options', async (nvim) => {
  await nvim.command("let g:unobtrusive_fold = {'levels': 1}", 'checkhealth unobtrusive_fold');
  await eventually(async () =>
    assert.match((await nvim.lines()).join('\n'), /ERROR.*levels is 1[\s\S]*host runs[\s\S]*\d\d grammars/),
  );
});

editorTest("freeze runs someone else's foldexpr only at a trigger", async (nvim) => {
  await nvim.command(
    "let g:unobtrusive_fold = {'freeze': {'min_lines': 2}}",
    "set fdm=expr fde=getline(v:lnum)[0]=='#'?'>1':1",
  );
  await nvim.command(`edit ${nvim.write('f.txt', DOCUMENT)}`, 'normal! zo', 'split', "call setline(2, '#')");
  assert.equal(await nvim.folds(), '1-2 3-4');
  await nvim.command('normal! zv');
  assert.equal(await nvim.folds(), '1-1 2-2 3-4');
  await nvim.command("call setline(2, 'a')", 'write', 'wincmd p');
  assert.deepEqual([await nvim.folds(), await nvim.closed()], ['1-2 3-4', '3-4']);
  await nvim.command('UnobtrusiveFold enable', 'UnobtrusiveFold disable');
  assert.equal(await nvim.eval('&foldmethod'), 'expr');
});

editorTest('freeze takes other methods only with force, and skips filetypes', async (nvim) => {
  await nvim.command('set foldmethod=indent');
  for (const [freeze, method] of [
    ['', 'indent'],
    ["'force': 1", 'manual'],
    ["'force': 1, 'skip_filetypes': ['text']", 'indent'],
  ]) {
    await nvim.command(`let g:unobtrusive_fold = {'freeze': {'min_lines': 1, ${freeze}}}`);
    await nvim.command(`edit ${nvim.write('f.txt', ['a', '\tb', '\tc'])}`);
    assert.deepEqual([await nvim.eval('&foldmethod'), await nvim.folds()], [method, '2-3'], freeze);
    await nvim.command('bwipeout');
  }
});

scenario('the doctor leaves the windows as they were', {
  files: { 'a.md': DOCUMENT },
  vimrc: [...AUTO_OPEN, 'set switchbuf=useopen foldminlines=2'],
  steps: [
    ':3new<CR><C-w>p',
    ':let g:Windows = {-> [winlayout(), winrestcmd(), winnr(), winnr("#")]} | let g:before = Windows()<CR>',
    ':UnobtrusiveFold doctor<CR>',
  ],
  shows: ["'foldlevel' is 99"],
  values: { 'Windows() == before': 1, '&foldlevel': 99 },
});
