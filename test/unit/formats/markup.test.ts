import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Document } from '../../../src/core/document';
import { folder, foldingOf, show } from '../../support/fold';
import { Random, seeds } from '../../support/random';

const DOCUMENTS = [
  ['org', '* a|#+BEGIN_SRC sh|* no|#+END_SRC|** b|x|*bold*', '1-7 2-4 5-7'],
  [
    'org',
    '* a|#+begin_src|x|* b|#+begin_src|#+end_src|:A:|* c|:END:|#+begin_quote|* d|#+end_quote',
    '1-3 4-7 5-6 8-10 11-12',
  ],
  [
    'org',
    '* a|:PROPERTIES:|:EMPTY:|:END:|#+BEGIN: clocktable|#+END:|#+begin_src org|:X:|:END:|#+end_src',
    '1-10 2-4 5-6 7-10',
  ],
  ['asciidoc', '== a||[[b]]|// why||[appendix]|== b||[discrete]|== no||====|== no|====', '1-2 3-14'],
  ['asciidoc', 'Two lines|---------||[source]|# no||## b||[#c]|text||=== c ===', '1-6 7-12 12-12'],
  ['rst', 'A|=||.. _b:||.. index::|   single: b||B|=||.. _url: x||C|=|.. _d:|D|=', '1-3 4-13 14-15 16-18'],
  ['tex', '\\section{A}|x|\\iffalse|\\section{Gone}|y|\\fi|z', '1-7 3-6'],
  [
    'tex',
    '\\section{A}|\\iffalse|\\ifx\\a\\b \\else \\fi $a \\iff b$ % \\fi|\\ifthenelse{a}{b}{c} \\newif\\ifdraft|\\section{Gone}|\\else|\\section{B}|\\fi',
    '1-6 2-6 7-8',
  ],
  ['tex', '\\iffalse|\\section{A}|\\let\\ifa\\iffalse|\\section{B}|x', '2-3 4-5'],
  ['tex', '\\addchap{a}|\\section<2>[x]|{b|c}|x|\\appendix|\\addsec*{d}|% \\section{no}', '1-5 2-5 7-8'],
  [
    'tex',
    '\\documentclass{book}|\\newcommand{\\s}{|\\section{no}}|\\begin{document}|\\chapter{a}|\\section{b}|\\printbibliography|\\section{c}|\\begin{frame}|\\section{d}|\\bibliography{x}|\\end{frame}|x|\\end{document}',
    '1-3 5-13 6-6 8-13 9-12 10-11',
  ],
  [
    'tex',
    '\\section{a}|\\verb+\\begin{a}+ \\% \\begin{b}|\\begin{lstlisting}|\\end{b}|\\appendix|\\end{lstlisting}|\\end{b}\\begin{c}|\\end{c}',
    '1-8 2-6 3-6 7-8',
  ],
  [
    'tex',
    '\\section{a}|x|\\section{References}|\\begin{thebibliography}{9}|\\end{thebibliography}',
    '1-2 3-5 4-5',
  ],
  [
    'typst',
    '= a|#block(fill: red)[|  = b|  [x]|]|y|$ x|= no $|\\$ https://a.b/ $ "$"|= no $|= c',
    '1-10 3-4 11-11',
  ],
  ['typst', '= a|#let f(x) = {|  let y|  = "]"|}|/* /* */|= no */|$ x|= b', '1-8 9-9'],
  [
    'help',
    '==========|A *a*|OPTIONS  *o*|x >|  NO|<|in the|GUI.|1.2 MORE WORDS|CTRL-W S  *w*',
    '1-10 3-8 9-10',
  ],
  [
    'gitsendemail',
    'From 1234567 x|--- a|+++ b|@@ -1,2 +1,2 @@|--- x|+++ y| z|--- c|+++ d|@@ -1 +1 @@|--- x|+++ y',
    '1-12 2-7 4-7 8-12 10-12',
  ],
  [
    'markdown',
    '## a|<details>|<summary>x</summary>||# b||</details>||::: c|## d|:::|<div>||# e||</div>',
    '1-13 5-6 10-10 14-16',
  ],
  ['markdown', '# a||<a id="b"></a>||# b|<a name="own"></a>||# c||(d)=|d|===', '1-2 3-7 8-9 10-12'],
  [
    'markdown',
    '# a|%%|# no|%%|text %%|# no|end %%|{{< highlight sh >}}|# no|{{< /highlight >}}|{/*|# b|%% x|# c|%% y',
    '1-11 12-13 14-15',
  ],
  ['asciidoc', '= a|----|== no|----|== b|x', '1-6 5-6'],
  ['rst', '===|One|===||Two|---||::||  No|  --||Three|=====|x', '1-15 5-15 13-15'],
  [
    'tex',
    '\\section{a}|\\begin{verbatim}|\\section{no}|\\end{verbatim}|\\subsection*{b}|x|\\end{document}',
    '1-6 2-4 5-6',
  ],
  ['typst', '= a|```|= no|```|== b|x', '1-6 5-6'],
  ['mediawiki', '== a ==|<pre>|== no ==|</pre>|=== b ===|x', '1-6 5-6'],
  ['vimwiki', '= a =|x|== b ==|x|= c =', '1-4 3-4 5-5'],
  ['dokuwiki', '====== a ======|<code>|====== no ======|</code>|===== b =====|x', '1-6 5-6'],
  ['help', '==========|A *a*|x|----------|B|x', '1-6 4-6'],
  ['bib', '@book{a,|  title = {A|}||% note|@misc{b,|}', '1-3 6-7'],
  [
    'diff',
    'diff --git a b|index 1|--- a|+++ b|@@ -1 +1 @@|-x| y|@@ -9 +9 @@|+z|--- c|+++ d|@@ -1 +1 @@|--- x',
    '1-9 5-7 8-9 10-13 12-13',
  ],
  ['git', 'commit 1234567||    note|diff --git a b|@@ -1 +1 @@| x|commit abcdef0|', '1-6 4-6 5-6 7-8'],
  ['cs', '#region A|// # T|x|#endregion|#endregion|//<editor-fold desc="b">|//</editor-fold>', '1-4 2-4 6-7'],
  ['c', '/* # a */|// #no|// ## b|  x|import y|// ####### no', '1-6 3-6'],
];

for (const [index, [filetype, text, folds]] of DOCUMENTS.entries()) {
  const setup = { filetype, commentstring: '// %s' };
  test(`${filetype} document ${index + 1} folds by its own structure`, () =>
    assert.equal(folder(setup)(...text.split('|')), folds));

  test(`after any edits, it folds as it does from scratch (${filetype} ${index + 1})`, () => {
    const pool = text.split('|');
    for (const seed of seeds(200)) {
      const random = new Random(seed);
      const document = new Document([...pool, ...pool]);
      for (let round = 0; round < 6; round++) {
        assert.equal(
          show(foldingOf(document, setup).folds),
          folder(setup)(...document.lines),
          `seed ${seed}`,
        );
        document.replace(
          random.int(document.lines.length),
          random.int(2),
          random.list(2, () => random.pick(pool)),
        );
      }
    }
  });
}

const markers = (filetype, text, request = {}) =>
  show(
    foldingOf(new Document(text.split('|')), { filetype, request }).folds.filter(
      ({ kind }) => kind === 'marker',
    ),
  );

for (const [filetype, hidden, comment] of [
  [
    'markdown',
    '---|a: {{{|---|`{{{` $x^{{{a}}b}$ ``a|{{{``||    {{{||$$|{{{|$$|<pre>|{{{|</pre>|- a|  ```|  {{{|  ```',
    '<!-- %s -->',
  ],
  ['tex', '$x^{{{a}}b}$ \\% {{{|\\verb+% {{{+|\\begin{verbatim}|% {{{|\\end{verbatim}', 'x % %s'],
  ['bib', '@book{a,|title = {{{A}}|b},|url = "%20{{{a}}b}"}', '% %s'],
  ['org', '~{{{~ {{{macro}}}|: {{{|#+begin_src vim|" {{{|#+end_src', '# %s'],
  ['asciidoc', '`{{{`||----|{{{|----||====|....|{{{|....|====', '// %s'],
  ['rst', '``{{{`` a::||  {{{||.. math::||   {{{', '.. %s'],
  ['typst', '`{{{` $ {{{ $|#{{{|}}} ```|{{{|```', '// %s'],
  ['mediawiki', '{{{1}}}|<pre>|{{{|</pre>', '<!-- %s -->'],
  ['help', 'Example: >|  {{{|<', '%s'],
]) {
  test(`in ${filetype}, markers count in comments, and in code only when they alone are enabled`, () => {
    const text = `${hidden}||${comment.replace('%s', '{{{')}|x|${comment.replace('%s', '}}}')}`;
    const last = text.split('|').length;
    assert.equal(markers(filetype, text), `${last - 2}-${last}`);
    assert.notEqual(markers(filetype, text, { sources: ['marker'] }), `${last - 2}-${last}`);
  });
}

test('a command between bars opens no environment', () => {
  const lines = ['\\section{a}', '|\\begin{document}|', '\\begin{b}', '|\\end{b}|', '\\end{b}'];
  assert.equal(folder({ filetype: 'tex' })(...lines), '1-5 3-5');
});

test('a definition opens no environment, and hides none beside it', () => {
  const lines = ['\\def\\a{1}\\begin{b}', '\\newcommand{\\e}{\\end{b}}', '\\end{b}'];
  assert.equal(folder({ filetype: 'tex' })(...lines), '1-3');
});

test('a marker at the end of a heading folds', () => {
  assert.equal(markers('markdown', '# `a` {{{|# b|}}}|x'), '1-3');
  assert.equal(markers('tex', '\\section{\\a{\\b{c}}} {{{|\\section{b}|% }}}|x'), '1-3');
});

test('what never closes, and very long lines, are ordinary in every format', () => {
  const openers = [
    '{/*',
    '%% a',
    '<details>',
    '#+begin_src',
    '\\begin{a}',
    '\\section{',
    '#f[',
    '[a]',
    '.. _a:',
    '@a{{{',
  ];
  const long = [
    '[',
    '`',
    '$',
    '\\[',
    '<a ',
    '<div ',
    '{{',
    '~a ',
    'A ',
    '=',
    ' ',
    '\\section[',
    '\\verb',
    '#+',
    '%',
  ];
  const texts = [
    ...openers.map((opener) => Array(5000).fill(opener)),
    long.flatMap((part) => [`${part.repeat(30_000)} {{{`, '']),
  ];
  for (const filetype of new Set(DOCUMENTS.map(([name]) => name))) {
    for (const lines of texts) {
      assert.ok(foldingOf(new Document(lines), { filetype }).folds.every(({ start, end }) => start <= end));
    }
  }
});
