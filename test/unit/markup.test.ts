import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Document } from '../../src/core/document';
import { folder, outlineOf, show } from '../support/fold';
import { Random, seeds } from '../support/random';

const DOCUMENTS = [
  ['org', '* a|#+BEGIN_SRC sh|* no|#+END_SRC|** b|x|*bold*', '1-7 5-7'],
  ['asciidoc', '= a|----|== no|----|== b|x', '1-6 5-6'],
  ['rst', '===|One|===||Two|---||::||  No|  --||Three|=====|x', '1-15 5-15 13-15'],
  [
    'tex',
    '\\section{a}|\\begin{verbatim}|\\section{no}|\\end{verbatim}|\\subsection*{b}|x|\\end{document}',
    '1-6 5-6',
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

for (const [filetype, text, folds] of DOCUMENTS) {
  const setup = { filetype, commentstring: '// %s' };
  test(`${filetype} folds by its own headings`, () => assert.equal(folder(setup)(...text.split('|')), folds));

  test(`after any edits, ${filetype} folds equal those read from scratch`, () => {
    const pool = text.split('|');
    for (const seed of seeds(200)) {
      const random = new Random(seed);
      const document = new Document([...pool, ...pool]);
      for (let round = 0; round < 6; round++) {
        assert.equal(
          show(outlineOf(document, setup).folds),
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
