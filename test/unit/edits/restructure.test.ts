// Ranges, `refile` and `put`, by example. Lines count from 0.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { edited } from '../../support/edits';

const markdown = { filetype: 'markdown' };
const comments = { filetype: 'text', commentstring: '// %s', request: { sources: ['outline'] } };
const put = (register, more) => ({ register: register.split('|'), ...more });

for (const [given, before, action, request, after] of [
  [markdown, '# A|## B|# C', 'demote', { line: 2, range: [0, 0] }, '## A|## B|# C'],
  [markdown, '# A|## B|# C', 'demote', { range: [0, 0], bang: true }, '## A|### B|# C'],
  [markdown, '# A|a|b', 'demote', { range: [1, 2] }, 'No heading in the range'],
  [markdown, '## A|# B', 'promote', { range: [0, 1] }, 'The format has no such rank'],
  [markdown, '# A|a||# B|## C|# D', 'move_down', { range: [0, 3] }, '# D|# A|a||# B|## C'],
  [
    markdown,
    '# A|## B|# C|# D',
    'move_down',
    { range: [1, 2] },
    'The sections in the range are not siblings',
  ],
  [markdown, '# A||<!-- c -->|<a id="b"></a>||# B', 'move_down', {}, '<!-- c -->|<a id="b"></a>||# B||# A'],
  [comments, '// # A|a|// # B|// # C', 'move_up', { range: [2, 3] }, '// # B|// # C|// # A|a'],

  [markdown, '# A||a||# B||b', 'refile', { target: 4 }, '# B||b||## A||a'],
  [markdown, '# A||# B||# C||c|', 'refile', { line: 4, target: 0 }, '# A||## C||c||# B|'],
  [markdown, '# A|## x|## y||# B', 'refile', { line: 1, target: 0 }, '# A|## y||## x||# B'],
  [markdown, '# A|# B|b', 'refile', { line: 1, target: 0 }, '# A|## B|b'],
  [markdown, '# A|### x|# B|# C', 'refile', { range: [1, 2], target: 3 }, '# A|# C|## x|## B'],
  [markdown, '# A|## B', 'refile', { line: 1, target: 0 }, 'The section is there already'],
  [markdown, '# A|## B', 'refile', { target: 1 }, 'A section cannot go under itself'],
  [markdown, '# A|## B|###### C', 'refile', { line: 1, target: 2 }, 'A section cannot go under itself'],
  [markdown, '###### A|# B', 'refile', { line: 1, target: 0 }, 'The format has no such rank'],
  [markdown, '# A|# B|```', 'refile', { target: 1 }, '"A" would be no heading any more'],
  [markdown, '# A|# B|b|<!-- vim: tw=0 -->', 'refile', { target: 1 }, '# B|b|## A|<!-- vim: tw=0 -->'],
  [{ filetype: 'typst' }, '= A|<a>|= B', 'refile', { target: 2 }, '= B|== A|<a>'],
  [
    { filetype: 'dokuwiki' },
    '====== A ======|====== B ======',
    'refile',
    { target: 1 },
    '====== B ======|===== A =====',
  ],
  [comments, '// # A|a|// # B|b', 'refile', { target: 2 }, '// # B|b|// ## A|a'],
  [
    comments,
    '// # A|f {|  // ## B|  b|}',
    'refile',
    { line: 2, target: 0 },
    'The headings are indented differently',
  ],

  [markdown, '# A||## B||# C', 'put', put('|# X|### Y||', { line: 2 }), '# A||## B||## X|#### Y||# C'],
  [markdown, '# A|## B|# C', 'put', put('### X|### Y', { bang: true }), '# A|## B|## X|## Y|# C'],
  [markdown, '## A|## B', 'put', put('# X'), '## A|## X|## B'],
  [markdown, 'intro||## A', 'put', put('# X'), 'intro||## X||## A'],
  [markdown, '', 'put', put('## X|x'), '## X|x|'],
  [markdown, '# A', 'put', put('text|# X'), 'The register does not start with a heading'],
  [markdown, '# A', 'put', put(''), 'The register is empty'],
  [markdown, '# A|# B', 'put', put('# X|```'), '"B" would be no heading any more'],
  [{ filetype: 'rst' }, 'A|=||B|-', 'put', put('X|#||Y|=', { line: 3 }), 'A|=||B|-||X|-||Y|#'],
  [{ filetype: 'mediawiki' }, '== A ==|== B ==', 'put', put('= X ='), '== A ==|== X ==|== B =='],
  [comments, '// # A|// # B', 'put', put('// # X|x', { bang: true }), '// # A|// ## X|x|// # B'],

  [markdown, '# A|<p>|a|</p>||b', 'open', { line: 2, bang: true }, '# A|<p>|a|</p>||## ||b'],
  [markdown, '# A||a', 'open', { line: 2 }, '# A||a||## '],
  [markdown, '# A|a|# B|b', 'open', { line: 3 }, '# A|a|# B|b|## '],
]) {
  test(`${action} ${JSON.stringify(request)} of ${before}`, async () => {
    assert.equal(await edited(before, given, action, request), after);
  });
}
