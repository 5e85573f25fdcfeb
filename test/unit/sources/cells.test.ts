import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hostedCode } from '../../support/code';

const COMMENTS = { python: '# %s', r: '# %s', sh: '# %s', erlang: '% %s', matlab: '% %s', lua: '-- %s' };

/** The sections of a text whose lines `~` parts, each as its lines, depth and title. */
async function sections(filetype, text) {
  const { buffer } = await hostedCode(text.split('~'), {
    filetype,
    commentstring: COMMENTS[filetype] ?? '// %s',
  });
  buffer.dispose();
  return buffer.folding.sections
    .map(({ start, end, heading, parent }) => `${start + 1}-${end + 1} ${parent ? '>' : ''}${heading.title}`)
    .join(', ');
}

for (const [what, filetype, text, expected] of [
  ['each % is a rank', 'python', '#%% A~x~# %%% B~y~# %% C ----~z', '1-4 A, 3-4 >B, 5-6 C'],
  ['cells take any comment', 'lua', '-- %% A~x()~--%% B~y()', '1-2 A, 3-4 B'],
  ['a closing sign is no title', 'c', '/* %% A */~int x;~/* MARK: B */~int y;', '1-2 A, 3-4 B'],
  [
    'a cell without a title is named by its first words',
    'python',
    '# %% [markdown]~# # Intro~~# %% tags=["a"]~~load()~# %% Plot [md] k="v"~# %%',
    '1-3 Intro, 4-6 load(), 7-7 Plot, 8-8 # %%',
  ],
  [
    'magics, rules and remarks are none',
    'python',
    '# %%time~# %%%%%%~# %%%% A %%%%~# %% is a percent sign~x # %% B~#   %% c~# %% :: d~# %% acts like a real percent',
    '',
  ],
  ['strings hold none', 'python', 'x = """~# %% A~# MARK: B~"""', ''],
  ['a cell cuts no function', 'python', '# %% A~def f():~    a()~    # %% B~    b()~c()', '1-6 A, 4-5 >B'],
  ['a function does not take the next cell', 'python', '# %% A~def f():~    a()~~# %% B~b()', '1-4 A, 5-6 B'],
  ['comments of Erlang are none', 'erlang', '%% a~%%% b~f() -> ok.~% %% C~g() -> ok.', '4-5 C'],
  ['MATLAB has its own', 'matlab', '%% A~x = 1;~%%%%%%%%%%~%% B~y = 2;', '1-3 A, 4-5 B'],
  [
    'R ranks by hashes',
    'r',
    '# A ----~x~## B ====~y~# ---- C ----~z~### D ####',
    '1-4 A, 3-4 >B, 5-7 C, 7-7 >D',
  ],
  ['rules, roxygen and results of R are none', 'r', "# ------~########~#' a ----~#> a ----~# a ---~x", ''],
  ["R's sections are R's alone", 'sh', '# A ----~x~# ------~y~#### B ####', ''],
  [
    'a mark ends with its type',
    'swift',
    '// MARK: - A~class A {~  // MARK: B~  let b = 1~}~// MARK: -~let c = 2',
    '1-5 A, 3-4 >B, 6-7 let c = 2',
  ],
  [
    'a bare pragma is the rule of the next',
    'c',
    '#pragma mark -~#pragma mark A~int a;~#pragma mark - B~int b;~#pragma marker',
    '1-3 A, 4-6 B',
  ],
  [
    'cells stand under a comment heading',
    'python',
    '# # A~~# %% a~x~# # B~~# %% b~y',
    '1-4 A, 3-4 >a, 5-8 B, 7-8 >b',
  ],
  ['a comment heading ends with its cell', 'python', '# %% a~~# # A~x~# %% b~y', '1-4 a, 3-4 >A, 5-6 b'],
]) {
  test(what, async () => assert.equal(await sections(filetype, text), expected));
}
