// What writers see: whole sections, edits that break nothing, and their contents and citations.
import assert from 'node:assert/strict';
import { editorTest, eventually } from '../../support/nvim';
import { AUTO, AUTO_OPEN, reading, repeated, scenario } from '../../support/scenario';

const KEYS = 'map(unobtrusive_fold#cite(0, "@"), {_, item -> trim(item.word, "@")})';

scenario('a marker in a fence', {
  files: {
    'a.md': ['# Vim', '', '```vim', '" Options {{{1', 'set number', '```', '', '# Shell', '', 'text'],
  },
  folds: '1-7 8-10',
});

scenario('a marker in a Markdown comment still folds', {
  files: { 'a.md': ['# A', '<!-- {{{ -->', 'x', '<!-- }}} -->', 'y'] },
  folds: '1-5 2-4',
});

scenario('braces in LaTeX math', {
  files: {
    'a.tex': [
      '\\section{A}',
      '$x^{{{n}+1}/2}$',
      '\\section{B}',
      'y',
      '\\section{C}',
      '\\emph{\\textbf{\\textsc{z}}}',
      '\\section{D}',
      'w',
    ],
  },
  folds: '1-2 3-4 5-6 7-8',
});

scenario('an AsciiDoc anchor goes with its heading', {
  files: { 'a.adoc': ['== One', '', 'text', '', '[#two]', '== Two', '', 'text'] },
  folds: '1-4 5-8',
});

scenario("a callout's title cuts no section", {
  files: {
    'a.qmd': [
      '## Topic',
      '',
      '::: callout-note',
      '## Hint',
      '',
      'inside',
      ':::',
      '',
      'more',
      '',
      '## Next',
      '',
      'text',
    ],
  },
  has: '1-10 11-13',
});

scenario('beamer frames', {
  files: {
    'a.tex': [
      '\\documentclass{beamer}',
      '\\begin{document}',
      '\\begin{frame}{One}',
      'text',
      '\\end{frame}',
      '\\begin{frame}{Two}',
      'text',
      '\\end{frame}',
      '\\end{document}',
    ],
  },
  has: '3-5 6-8',
});

scenario('the preamble, the bibliography and the appendix', {
  files: {
    'a.tex': [
      '\\documentclass{article}',
      '\\usepackage{a}',
      '\\begin{document}',
      '\\section{End}',
      'text',
      '\\bibliographystyle{plain}',
      '\\bibliography{refs}',
      '\\appendix',
      '\\section{Proofs}',
      'text',
      '\\end{document}',
    ],
  },
  has: '1-2 4-5 9-10',
});

scenario('Typst math', {
  files: { 'a.typ': ['= One', '$', '  f(x)', '  = a + b', '$', 'text', '== Sub', 'text'] },
  since: 10,
  has: '1-8 7-8',
});

scenario('Org drawers and blocks', {
  files: { 'a.org': ['* One', ':PROPERTIES:', ':ID: 1', ':END:', '#+begin_src sh', 'ls', '#+end_src'] },
  since: 10,
  folds: '1-7 2-4 5-7',
});

scenario('a patch from format-patch', {
  files: {
    '0001-a.patch': [
      'From 0123456789012345678901234567890123456789 Mon Sep 17 00:00:00 2001',
      'Subject: [PATCH] a',
      '',
      '---',
      'diff --git a/a b/a',
      '--- a/a',
      '+++ b/a',
      '@@ -1,1 +1,2 @@',
      ' 1',
      '+2',
    ],
  },
  folds: '1-10 5-10 8-10',
});

scenario('a move takes the anchor along', {
  files: { 'a.adoc': ['[#one]', '== One', '', 'first', '', '[#two]', '== Two', '', 'second'] },
  vimrc: AUTO_OPEN,
  steps: ['2G', ':UnobtrusiveFold move-down<CR>'],
  text: ['[#two]', '== Two', '', 'second', '', '[#one]', '== One', '', 'first'],
});

scenario('a move tears no div', {
  files: { 'a.qmd': ['## Topic', '', '::: callout-note', '## Hint', ':::', '', '## Next', '', 'last'] },
  vimrc: AUTO_OPEN,
  steps: [':UnobtrusiveFold move-down<CR>'],
  text: ['## Next', '', 'last', '', '## Topic', '', '::: callout-note', '## Hint', ':::'],
});

scenario("a demote that would change other headings' ranks is refused", {
  files: {
    'a.rst': ['Top', '===', '', 'One', '---', '', 'text', '', 'Two', '---', '', 'Deep', '~~~~', '', 'text'],
  },
  vimrc: AUTO_OPEN,
  steps: ['4G', ':UnobtrusiveFold demote<CR>'],
  text: ['Top', '===', '', 'One', '---', '', 'text', '', 'Two', '---', '', 'Deep', '~~~~', '', 'text'],
});

scenario("a Quarto project's bibliography", {
  files: {
    'part/a.qmd': ['# A'],
    '_quarto.yml': ['bibliography: lib/r.bib'],
    'lib/r.bib': ['@book{one,', '  title = {T}', '}'],
  },
  values: { [KEYS]: ['one'] },
});

scenario('references in the front matter', {
  files: { 'a.md': ['---', 'references:', '- id: one', '  title: T', '---'] },
  values: { [KEYS]: ['one'] },
});

scenario('Windows-1252 in toc', {
  files: { 'a.md': ['# a'], 'b/b.md': Buffer.from('232093436166e9940a', 'hex') },
  steps: [':UnobtrusiveFold toc b/*.md<CR>'],
  values: { 'getqflist()[0].text =~# "“Café”"': 1 },
});

scenario('an MDX file and its comment', {
  files: { 'a.mdx': ['# One', '', '{/*', '## Old', '*/}', '', 'text'] },
  folds: '1-7',
});

scenario('a new reST title gets an underline that fits', {
  files: { 'a.rst': ['FAQ', '===', '', 'text'] },
  vimrc: AUTO_OPEN,
  steps: [':UnobtrusiveFold open<CR>', 'A longer title<Esc>'],
  values: { 'len(getline(search("A longer", "nw") + 1)) >= 14': 1 },
});

const ANCHORED = [
  '[#one]',
  '== One',
  '',
  'a',
  '',
  '[#two]',
  '== Two',
  '',
  'b',
  '',
  '[#three]',
  '== Three',
  '',
  'c',
];
const WITH_KEYS = ["lua require('unobtrusive_fold').setup({ auto = true, keys = true })"];

scenario('a fold that starts on an anchor shows its title', {
  files: { 'a.adoc': ANCHORED },
  vimrc: [AUTO, 'set foldtext=unobtrusive_fold#text()'],
  steps: [':call setline(7, "== Other")<CR>'],
  shows: ['== One', '== Other', '== Three'],
  hides: ['[#two]'],
});

scenario('motions stop on the heading, and operators at its anchor', {
  files: { 'a.adoc': ANCHORED },
  vimrc: [...WITH_KEYS, 'set foldlevelstart=99'],
  steps: ["4G]]:let a = line('.')<CR>zJ:let b = line('.')<CR>[[:let c = line('.')<CR>yzJ"],
  values: { '[a, b, c]': [7, 12, 7], '@"': '== Two\n\nb\n\n' },
});

scenario('motions open no fold that starts on an anchor', {
  files: { 'a.adoc': ANCHORED },
  vimrc: WITH_KEYS,
  steps: [']]zJ[['],
  closed: '1-5 6-10 11-14',
  values: { "line('.')": 6 },
});

const OPEN = ':UnobtrusiveFold open<CR>';

for (const [name, before, keys, after] of [
  ['a.md', '# A|x', `${OPEN}B<Esc>`, '# A|x|# B'],
  ['a.md', '# A|x', ':UnobtrusiveFold append<CR>y<CR>z<Esc>', '# A|x||y|z'],
  ['a.md', '# A|x', `:let @q = ":UnobtrusiveFold open\\rB\\e"<CR>@q`, '# A|x|# B'],
  ['a.md', 'A|=|x', `${OPEN}Longer<Esc>`, 'A|=|x||Longer|======'],
  ['a.tex', '\\section{A}|x', `${OPEN}B<Esc>`, '\\section{A}|x|\\section{B}'],
  ['a.rst', '====|Head|====|x', `${OPEN}日本語 x<Esc>`, '====|Head|====|x||========|日本語 x|========'],
  ['a.rst', 'A|=|x', `${OPEN}Title<CR>text<Esc>`, 'A|=|x||Title|=====|text'],
  ['a.adoc', '== A|[#b]|== B', ':UnobtrusiveFold append<CR>x<Esc>', '== A||x||[#b]|== B'],
]) {
  const setup = { files: { [name]: before.split('|') }, vimrc: AUTO_OPEN };
  scenario(`${keys} on ${before}`, { ...setup, steps: [keys], text: after.split('|') });
  scenario('and one undo takes it all back', { ...setup, steps: [keys, 'u'], text: before.split('|') });
}

editorTest('an edit that would do damage is refused with the reason', async (nvim) => {
  for (const [filetype, text, line, action, reason] of [
    ['markdown', '# T|### a|## b', 2, 'move-down', /one section under the other/],
    ['markdown', '# a|# b|```', 1, 'move-down', /"a" would be no heading/],
    ['markdown', '<div>||# a||</div>||# b', 3, 'move-down', /tear the block of lines 1 to 5/],
    ['markdown', '# a|```|x|```', 2, 'open!', /No heading can stand there/],
    ['asciidoc', '== a||ifdef::x[]|== b|endif::[]', 1, 'move-down', /tear the block/],
    ['asciidoc', '= T|Author||== a', 1, 'demote', /document's header/],
    ['rst', 'A|=||B|-||C|~', 4, 'promote', /skip a rank/],
    ['rst', 'A|=||B|=||.. _x:', 1, 'move-down', /label to another section/],
    ['tex', '\\section{a}|\\appendix|\\section{b}', 1, 'move-down', /past "\\appendix"/],
    ['tex', '\\documentclass{article}|\\section{a}', 2, 'promote', /no such rank/],
  ]) {
    await nvim.open(text.split('|'), filetype, `${line}`, 'messages clear', `UnobtrusiveFold ${action}`);
    assert.equal((await nvim.lines()).join('|'), text);
    assert.match(await nvim.call('execute', 'messages'), reason);
  }
});

scenario('a modeline stays at the end', {
  files: { 'a.md': ['# A', '# B', '', '<!-- vim: set tw=70: -->'] },
  steps: [':UnobtrusiveFold move-down<CR>'],
  text: ['# B', '# A', '', '<!-- vim: set tw=70: -->'],
});

scenario("gcc's lead-ins join the file that they are about", {
  files: {
    'a.c': [''],
    log: [
      "a.c: In function 'f':",
      'a.c:1:1: error: x',
      '  code',
      'In file included from a.c:1:',
      "b.h: In function 'g':",
      'b.h:1:1: error: y',
    ],
  },
  steps: [':cgetfile log<CR>:copen<CR>'],
  folds: '1-3 4-6',
});

scenario('references far down in long front matter', {
  files: { 'a.md': ['---', 'references:', ...repeated(300, (i) => `- {id: k${i}, title: T}`), '...'] },
  values: { [`len(${KEYS})`]: 300 },
});

const TITLES = 'map(getqflist(), {_, entry -> entry.text})';

scenario("toc follows 'fileencodings'", {
  files: { 'a.md': ['# a'], 'b/b.md': Buffer.from('232093fa967b8cea0a', 'hex') },
  steps: [':set fileencodings=utf-8,cp932,latin1<CR>:UnobtrusiveFold toc b<CR>'],
  values: { [TITLES]: ['# 日本語'], "luaeval('#notices')": 0 },
});

scenario('and says once where that does not tell', {
  files: {
    'a.md': ['# a'],
    'b/b.md': Buffer.from('2320d6d0cec40a', 'hex'),
    'b/c.md': Buffer.from('2320d6d0cec40a', 'hex'),
  },
  steps: [':UnobtrusiveFold toc b<CR>', ':UnobtrusiveFold toc b<CR>'],
  values: { "luaeval('#notices')": 1, "luaeval('notices[1]') =~# 'b.md.*fileencodings'": 1 },
});

editorTest('toc expands %:h, $VAR and ~, and runs nothing in them', async (nvim) => {
  const folder = '`touch ran` [x] (y) $(touch ran)';
  nvim.write(`${folder}/a.md`, '# a');
  await nvim.lua("vim.env.HOME = vim.fn.getcwd() .. '/' .. ...; vim.env.NOTES = ...", folder);
  for (const glob of ['%:h/*.md', '%:p:h', '%', '$NOTES/*.md', `$\{NOTES}`, '~/*.md']) {
    await nvim.command(
      'cclose',
      'call setqflist([])',
      'execute "buffer" bufadd($NOTES . "/a.md")',
      `UnobtrusiveFold toc ${glob}`,
    );
    await nvim.expect(() => nvim.eval(`[&buftype, ${TITLES}]`), ['quickfix', ['# a']]);
  }
  assert.equal(await nvim.call('filereadable', 'ran'), 0);
});

scenario('toc lists the functions of code without headings', {
  files: { 'a.py': ['class A:', '    def f(self):', '        pass'] },
  steps: [':UnobtrusiveFold toc<CR>'],
  values: { 'map(getloclist(0), {_, entry -> entry.text})': ['# A', '## f'] },
});

editorTest('a host that dies during toc leaves a message', { files: { 'a.md': '# a' } }, async (nvim) => {
  const pid = await nvim.hostPid();
  process.kill(pid, 'SIGSTOP');
  await nvim.command('UnobtrusiveFold toc a.md').finally(() => process.kill(pid, 'SIGKILL'));
  await eventually(async () => assert.match((await nvim.notices()).join(), /toc.*incomplete; run it again/));
});

const BOXES = [
  '> [!note]- Why',
  '> one',
  '',
  '> [!WARNING]',
  '> Hot.',
  '',
  '<details>',
  '<summary><b>More</b></summary>',
  '',
  'x',
  '',
  '</details>',
  '',
  '??? tip inline "How"',
  '    two',
];

scenario('callouts, details and admonitions fold, and show their titles', {
  files: { 'a.md': BOXES },
  vimrc: reading('markdown = { divs = true }'),
  steps: ['zM'],
  folds: '1-2 4-5 7-12 14-15',
  shows: ['Note: Why  2 lines', 'Warning: Hot.  2 lines', '\nMore  6 lines', 'Tip: How  2 lines'],
});

scenario('quotes, tables and comments fold on request', {
  files: { 'a.md': ['> a', '> b', '', '| x |', '| - |', '| 1 |', '', '<!--', 'c', '-->'] },
  vimrc: reading('markdown = { quotes = true, tables = true, comments = true }'),
  folds: '1-2 4-6 8-10',
});
