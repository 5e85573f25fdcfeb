import assert from 'node:assert/strict';
import { test } from 'node:test';
import { afterOperations } from '../../../src/edits/operations';
import { plan } from '../../../src/edits/plan';
import { languageOf } from '../../../src/languages';
import { hostedCode } from '../../support/code';

/** The text after a move from the line that starts with `>`, or the refusal. Lines are parted by `¦`. */
async function moved(filetype, marked, { by = 1, size } = {}) {
  const line = marked.split('¦').findIndex((text) => text.startsWith('>'));
  const lines = marked.split('¦').map((text) => text.replace(/^>/, ''));
  const { commentstring } = languageOf(filetype);
  const { buffer } = await hostedCode(lines, { filetype, commentstring });
  const action = by > 0 ? 'move_down' : 'move_up';
  const request = { action, line, count: Math.abs(by), bang: false, range: size && [line, line + size - 1] };
  const change = await plan({ ...buffer.input, sections: buffer.folding.sections }, request);
  buffer.dispose();
  if (typeof change === 'string') return change;
  const after = afterOperations(lines, change.operations);
  return after.with(change.line, `>${after[change.line]}`).join('¦');
}

for (const [title, filetype, before, after, options] of [
  [
    'a function in a block between is passed',
    'lua',
    '>function a() end¦do¦  function x() end¦end¦function b() end',
    'function b() end¦do¦  function x() end¦end¦>function a() end',
  ],
  [
    'a lead goes along, and blank lines stay',
    'python',
    '# A.¦@x¦def a():¦>  1¦¦¦def b(): 2',
    'def b(): 2¦¦¦# A.¦@x¦def a():¦>  1',
  ],
  [
    'other code stays between',
    'lua',
    'function a() end¦x = 1¦>function b() end',
    '>function b() end¦x = 1¦function a() end',
    { by: -1 },
  ],
  [
    'a count passes several',
    'go',
    '>func a() {}¦func b() {}¦¦func c() {}',
    'func b() {}¦func c() {}¦¦>func a() {}',
    { by: 2 },
  ],
  [
    'a range moves as one',
    'go',
    '>func a() {}¦func b() {}¦¦func c() {}',
    'func c() {}¦¦>func a() {}¦func b() {}',
    { size: 2 },
  ],
  [
    'a method stays in its class',
    'ruby',
    'class A¦>  def a; end¦end¦def b; end',
    'Nothing below "a" to move past',
  ],
  [
    'the last method changes where its class ends',
    'python',
    'class A:¦>  def a():¦    1¦  def b(): 2',
    'class A:¦  def b(): 2¦>  def a():¦    1',
  ],
  [
    'a comma is mended before a comment',
    'jsonc',
    '{¦>"a": [¦1], // é¦"b": [¦2] // b¦}',
    '{¦"b": [¦2], // b¦>"a": [¦1] // é¦}',
  ],
  ['an item of a list moves', 'json', '[¦>{¦"a": 1},¦{¦"b": 2}¦]', '[¦{¦"b": 2},¦>{¦"a": 1}¦]'],
  [
    "an object's methods keep their commas",
    'javascript',
    'x = {¦>  a() {},¦  b() {}¦};',
    'x = {¦  b() {},¦>  a() {}¦};',
  ],
  [
    'two objects do not trade methods',
    'javascript',
    'x = {¦>  a() {},¦};¦y = {¦  b() {},¦};',
    '"a" and "b" are not in the same block',
  ],
  [
    'nothing leaves its #if',
    'c',
    '#if A¦>int a() {}¦#endif¦int b() {}',
    '"a" and "b" are not in the same block',
  ],
  [
    'one statement is not torn',
    'javascript',
    '>const a = () => 1,¦b = () => 2;',
    'That would no longer parse',
  ],
  ['items that share a line stay', 'json', '[¦>{¦"a": 1¦}, {¦"b": 2¦}¦]', '"0" and "1" share a line'],
  ['an anchor stays above its alias', 'yaml', '>a: &x¦  k: 1¦b:¦  <<: *x', '&x must stay above what uses it'],
  [
    'a text keeps its last blank lines',
    'yaml',
    '>a: |+¦  x¦¦b:¦  c: 1',
    'That would change the blank lines that "a" holds',
  ],
  [
    'a text takes no blank lines',
    'yaml',
    'a: >+¦  x¦>b:¦  c: 1¦¦d: 1',
    'That would change the blank lines that "a" holds',
    { by: -1 },
  ],
  ['without blank lines such a text moves', 'yaml', '>a: |+¦  x¦b:¦  c: 1', 'b:¦  c: 1¦>a: |+¦  x'],
  [
    'a method keeps its visibility',
    'ruby',
    'class A¦>  def a; end¦  private¦  def b; end¦end',
    '"a" and "b" are not in the same block',
  ],
  [
    'a signature goes along',
    'ruby',
    'sig { void }¦>def a; end¦desc "b"¦def b; end',
    'desc "b"¦def b; end¦sig { void }¦>def a; end',
  ],
  [
    "a function's clauses stay together",
    'elixir',
    'def f([]), do: 0¦>def f(a), do: 1¦def g(a), do: 2',
    'def g(a), do: 2¦def f([]), do: 0¦>def f(a), do: 1',
  ],
  [
    'a directive stays on top',
    'ruby',
    '# frozen_string_literal: true¦>class A; end¦class B; end',
    '# frozen_string_literal: true¦class B; end¦>class A; end',
  ],
  [
    'an encoding stays on top',
    'python',
    '# -*- coding: latin-1 -*-¦>def a(): 1¦def b(): 2',
    '# -*- coding: latin-1 -*-¦def b(): 2¦>def a(): 1',
  ],
  [
    'a reference stays on top',
    'typescript',
    '/// <reference types="a" />¦>class A {}¦class B {}',
    '/// <reference types="a" />¦class B {}¦>class A {}',
  ],
  [
    'overloads move with their function',
    'typescript',
    'function f(a): void;¦>function f(a) {}¦function g() {}',
    'function g() {}¦function f(a): void;¦>function f(a) {}',
  ],
  [
    'a property is passed with its setter',
    'python',
    '>def g(): 1¦@property¦def f(): 2¦¦@f.setter¦def f(): 3',
    '@property¦def f(): 2¦¦@f.setter¦def f(): 3¦>def g(): 1',
  ],
  [
    'an item of TOML takes its tables',
    'toml',
    '>[[a]]¦x = 1¦[a.b]¦y = 1¦[[a]]¦x = 2',
    '[[a]]¦x = 2¦>[[a]]¦x = 1¦[a.b]¦y = 1',
  ],
  [
    'clauses move together',
    'haskell',
    'a :: Int¦>a 0 = 1¦a n = n¦¦b = 2',
    'b = 2¦¦a :: Int¦>a 0 = 1¦a n = n',
  ],
  [
    'a script in a page',
    'vue',
    '<script>¦>function a() {}¦function b() {}¦</script>',
    '<script>¦function b() {}¦>function a() {}¦</script>',
  ],
  [
    'in a section, a head moves its definition',
    'python',
    '# # A¦>def a():¦  1¦def b(): 2¦# # B',
    '# # A¦def b(): 2¦>def a():¦  1¦# # B',
  ],
  [
    'in a section, a body moves the section',
    'python',
    '# # A¦def a():¦>  1¦¦# # B¦x = 1',
    '# # B¦x = 1¦¦# # A¦def a():¦>  1',
  ],
  [
    'a definition stays in its section',
    'python',
    '# # A¦>def a(): 1¦# # B¦def b(): 2',
    'Nothing below "a" to move past',
  ],
]) {
  test(title, async () => assert.equal(await moved(filetype, before, options), after));
}
