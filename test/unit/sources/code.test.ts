import assert from 'node:assert/strict';
import { test } from 'node:test';
import { codeFolds } from '../../support/code';

/** The folds of lines that `|` parts. */
const folds = (text, filetype, commentstring, sources) =>
  codeFolds(text.split('|'), { filetype, commentstring, options: { sources } });
const python = (text, sources) => folds(text, 'python', '# %s', sources);
const script = (text, sources) => folds(text, 'javascript', '// %s', sources);
const plain = (text, commentstring = '# %s') => folds(text, 'plain', commentstring);

test('by default, an ordinary comment is no heading', async () => {
  for (const comment of ['#   # indented', '# # of items', '# # => 3', '# ## ##', '# # define A']) {
    assert.equal(await python(`a = 1|${comment}|b = 2`), '', comment);
  }
  assert.equal(await python('# Old:|# # note|a = 1'), '1-2');
  assert.equal(await python('# # A comment that was|# # commented out|a = 1'), '1-2');
  assert.equal(await python('# # Old way|# def f():|#     pass|a = 1'), '1-3');
  assert.equal(await python('# # This is a whole sentence.|a = 1'), '');
  assert.equal(await script('/*|// # Inside|*/|a;'), '1-3');
});

test('a heading counts after another, a shebang or a marker', async () => {
  assert.equal(await python('#!/bin/python|# # A|# ## B|a = 1'), '2-4 3-4');
  assert.equal(await python('# {{{|# # A|a = 1|# }}}'), '1-4 2-4');
});

test('asked for alone, outline takes every heading', async () => {
  assert.equal(await python('# Old:|#   # note|a = 1', ['outline']), '2-3');
});

test('a section cuts no fold of code', async () => {
  assert.equal(await script('// # A|function f() {|  // # B|  g();|}|h();'), '1-6 2-5 3-4');
  assert.equal(await script('f(() => {|  // # A|  g(`|text|`);|  h();|});'), '1-7 2-6 3-5');
  assert.equal(await plain('# # A|task:|  # # B|  run|done here'), '1-5 2-4 3-4');
  assert.equal(await python('import a|import b|# # Local|import c|import d'), '1-2 3-5 4-5');
});

test('a comment that starts with the word region opens none', async () => {
  assert.equal(await script('// #region A|// Region of interest|a;|// #endregion', ['region']), '1-4');
  assert.equal(await python('# region A|# Region names differ.|a = 1|# endregion', ['region']), '1-4');
  assert.equal(await python('#region A|# Region B|a = 1|#endregion|#endregion', ['region']), '1-5 2-4');
});

test('a marker counts after any of the leaders of its language', async () => {
  assert.equal(await folds('a = 1 # {{{|b = 2|; }}}', 'dosini', '; %s'), '1-3');
  assert.equal(await folds('a = "{{{"|b = 2|c = "}}}"', 'toml', '# %s'), '');
});

test('indent takes the header of a bare brace, and a closing keyword', async () => {
  assert.equal(await plain('void f()|{|  if x|    y||  endif|}||z'), '1-7 3-6');
  const closers = [
    'endif()',
    'endforeach(A) # a',
    'End Sub',
    'end subroutine a',
    'end; -- a',
    '{% endif %}',
    '\\end{a}',
  ];
  for (const closer of closers) assert.equal(await plain(`open|  body|${closer}`), '1-3', closer);
  for (const other of ['endpoint(a)', 'end = 1', 'end:', 'end of a long day', 'final']) {
    assert.equal(await plain(`open|  body|${other}`), '1-2', other);
  }
});

test('indent folds runs of comments, within their blocks', async () => {
  assert.equal(await plain('# a|#   b|open|  # c|  # d|# e|# f'), '1-2 3-5 4-5 6-7');
  assert.equal(await plain('/* a|  b|    c|*/|/* half typed|x', '/* %s */'), '1-4');
  assert.equal(await plain('# a|# {{{|# b|# c|x|# }}}'), '2-6 3-4');
});

test('of a list, the first source that gives a fold serves', async () => {
  const text = 'f(a,|  b);|if (a) {|b();|}';
  assert.equal(await script(text, [['lsp', 'indent', 'syntax']]), '1-2');
  assert.equal(await script(text, [['syntax', 'indent']]), '3-5');
  assert.equal(await script(text, ['indent', ['syntax', 'indent']]), '1-2 3-5');
  assert.equal(await script('f(a,|  b);', [['syntax', 'indent']]), '1-2');
});

test('by default, indent stands in only for a missing grammar', async () => {
  assert.equal(await script('f(a,|  b);'), '');
  assert.equal(await plain('f(a,|  b);'), '1-2');
});

test('half-typed config files keep their later folds', async () => {
  assert.equal(await folds('[a]|b = [|c = """||[d]|e = 1', 'toml', '# %s'), '1-3 5-6');
  assert.equal(await folds("select (|  'a;||create table b (|  c text|);", 'sql', '-- %s'), '1-2 4-6');
  assert.equal(await folds('FROM a|RUN <<END|FROM b|RUN c \\', 'dockerfile', '# %s'), '1-2 3-4');
});

test('a fence folds by a format that has no grammar', async () => {
  const lines = ['```toml', '[a]', 'b = 1', '```'];
  assert.equal(await codeFolds(lines, { options: { markdown: { code_blocks: true } } }), '1-4 2-3');
});
