// What writers see: whole sections, edits that break nothing, and their contents and citations.
import { AUTO_OPEN, scenario } from '../support/scenario';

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
