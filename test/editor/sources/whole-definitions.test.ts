import { reading, repeated, scenario } from '../../support/scenario';

const WHOLE = 'syntax = { whole_definitions = true }';
const vimrc = reading(WHOLE);
const python = { 'a.py': ['@cache', 'def f():', '    return 1', '', 'def g():', '    return 2'] };
const java = {
  'A.java': [
    'class A {',
    '  /** One. */',
    '  int one() { return 1; }',
    '',
    '  /**',
    '   * Two.',
    '   */',
    '  @Override',
    '  int two() {',
    '    return 2;',
    '  }',
    '}',
  ],
};
const DEFINITIONS = ':UnobtrusiveFold definitions<CR>';

scenario('by default a lead is outside its fold', { files: java, vimrc: reading(), folds: '1-12 5-7 9-11' });

scenario('a whole definition closes to its signature', {
  files: java,
  vimrc,
  steps: [DEFINITIONS],
  closed: '2-3 5-11',
  shows: ['  int one() { return 1; }  2 lines', '  int two() { ... }  7 lines'],
  hides: ['Override', 'Two.'],
});

scenario('the default fold text shows the signature too', {
  files: java,
  vimrc: [`lua require('unobtrusive_fold').setup({ auto = true, start = 'definitions', ${WHOLE} })`],
  shows: ['  int two() {'],
  hides: ['/**'],
});

for (const keys of ['3Gdaz', '3Gzcdd']) {
  scenario(`${keys} takes a decorator along`, {
    files: python,
    vimrc,
    steps: [keys],
    values: { 'search("@cache", "nw")': 0, 'search("def g", "nw") > 0': 1 },
  });
}

scenario('the closing line can still stay outside', {
  files: java,
  vimrc: reading('syntax = { whole_definitions = true, closing_line = false }'),
  folds: '1-11 2-3 5-10',
});

scenario('a lead takes only its own part of a run of comments, and no marker', {
  files: {
    'a.rs': [
      '//! A',
      '//! crate.',
      '/// One.',
      'fn one() {',
      '}',
      '// {{{',
      '#[inline]',
      'fn two() {}',
      '// }}}',
    ],
  },
  vimrc,
  folds: '1-2 3-5 6-9 7-8',
});

scenario('a closed definition stays closed when it gets a lead', {
  files: python,
  vimrc,
  steps: ['5Gzc', ':call append(4, "# Two.")<CR>'],
  closed: '5-7',
});

scenario('a signature below a very long lead is shown, and follows an edit', {
  files: {
    'a.go': [
      'package a',
      '',
      ...repeated(60, () => '// Words.'),
      'func old(',
      '\ta int,',
      ') {',
      '\tx()',
      '}',
    ],
  },
  vimrc,
  steps: [DEFINITIONS, ':call setline(63, "func renamed(")<CR>'],
  shows: ['func renamed(a int) { ... }'],
});
