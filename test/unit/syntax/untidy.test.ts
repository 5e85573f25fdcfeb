import assert from 'node:assert/strict';
import { test } from 'node:test';
import { languageOf } from '../../../src/languages';
import { codeFolds, entriesOf, hostedCode } from '../../support/code';
import { show } from '../../support/fold';
import { samples } from '../../support/samples';

const settingsOf = (filetype) => ({ filetype, commentstring: languageOf(filetype)?.commentstring ?? '# %s' });

/** Rows of a title, a filetype, lines with `¦` between them, and their folds. */
function cases(rows) {
  for (const [title, filetype, text, folds] of rows)
    test(`${filetype}: ${title}`, async () => {
      assert.equal(await codeFolds(text.split('¦'), settingsOf(filetype)), folds);
    });
}

const conflict = (ours, theirs) => `<<<<<<< HEAD¦${ours}¦=======¦${theirs}¦>>>>>>> b`;

// biome-ignore format: a case a line
cases([
  ['a method without its closer', 'java', 'class A {¦  void a() {¦    y();¦  void b() {¦    z();¦  }¦}', '1-7 2-3 4-6'],
  ['an open block among the methods of an enum', 'java', 'enum A {¦  B;¦  void a() {¦    if (x) {¦  }¦  void b() {¦  }¦}', '1-8 3-5 6-7'],
  ['two half-typed lines, each last in its body', 'python', 'class A:¦  def f():¦    g(¦  def h():¦    y¦    if x¦def i():¦  z', '1-6 2-3 4-6 7-8'],
  ['an open block above an outdented private', 'ruby', 'class A¦  def a¦    if x¦  end¦private¦  def b¦  end¦end', '1-8 2-4 6-7'],
  ['an open block in a script', 'vue', '<script>¦class A {¦  a() {¦    if (x) {¦  }¦  b() {¦  }¦}¦</script>', '1-9 2-8 3-5 6-7'],
  ['an open block in the first column', 'java', 'class A {¦  void a() {¦if (x) {¦    y();¦  }¦  void b() {¦  }¦}', '1-8 2-5 6-7'],
  ['an open block above a function that is indented further', 'lua', 'function a()¦  if x then¦  y()¦end¦function b()¦    z()¦end', '1-4 5-7'],
  ['an open call in a class with a wrapped head', 'java', 'class A¦  implements B {¦  void a() {¦    f(b,¦  }¦  void b() {¦  }¦}', '1-8 3-5 6-7'],
  ['a word below a string', 'yaml', 'a:¦- b: |¦    c¦- d:¦    word¦    e: 1', '1-6 2-3 4-6'],
  ['an open template last in its body', 'cpp', 'struct S {¦  void a() {¦    c.pop();¦    std::vector<¦  }¦¦  void b(S& s) {¦    go();¦  }¦};', '1-10 2-5 7-9'],
  ['a head without its colon', 'python', 'class A:¦  def f():¦    x¦  def g(¦    y¦  def h():¦    z', '1-7 2-3 4-5 6-7'],
  ['a head without its colon', 'yaml', 'a:¦  b: 1¦c¦  d:¦    e: 1¦f:¦  g: 1', '1-2 4-5 6-7'],
  ['a second colon', 'yaml', 'a:¦  b:¦  - c: d: e¦    f: 1¦  - g: 1¦    h: 2¦i:¦  j: 1', '1-6 2-6 3-4 5-6 7-8'],
  ['a tab', 'yaml', 'a:¦\t- b¦  - c¦d:¦  e: 1', '1-3 4-5'],
  ['a key without its colon', 'yaml', 'a:¦  word¦  b:¦    c: 1¦d:¦  e: 1', '1-4 3-4 5-6'],

  ['a conflict with two heads', 'typescript', `${conflict('function a(x) {', 'function a(y) {')}¦}¦function b() {¦}`, '2-6 7-8'],
  ['a conflict with two blocks', 'lua', `function a()¦${conflict('  if x then', '  if y then')}¦  end¦end¦function b()¦end`, '1-8 3-7 9-10'],
  ['a conflict with a base', 'python', `def a():¦${conflict('  f(1,¦||||||| c¦  f(0,', '  f(2,')}¦    3)¦def b():¦  y`, '1-9 3-9 10-11'],
  ['a conflict folds on both sides', 'yaml', `a:¦${conflict('  b:¦    c: 1', '  b:¦    c: 2')}¦d:¦  - e`, '1-8 3-4 6-7 9-10'],
  ['a conflict with two start tags', 'html', `<div>¦${conflict('<ul id="a">', '<ul id="b">')}¦</ul>¦</div>`, '1-8 5-7'],
  ['three heads above one brace', 'c', '#if A¦int f(long n)¦#elif B¦int f(char n)¦#else¦int f(int n)¦#endif¦{¦}¦int g() {¦}', '2-9 3-4 5-6 10-11'],
  ['two heads of a method', 'cs', 'class A {¦#if X¦  void F(int a) {¦#else¦  void F() {¦#endif¦  }¦  void G() {¦  }¦}', '1-10 3-7 4-5 8-9'],
  ['a command after an outermost heredoc', 'sh', 'cat <<A; exit¦b¦A¦f() {¦  x¦}', '1-3 4-6'],
  ['a heredoc that ends an arm', 'sh', 'case x in¦a) cat <<A ;;¦b¦A¦c) y¦  z ;;¦esac', '1-7 2-4 5-6'],

  ['a wrapped call', 'python', 'f(a,¦  b,¦  c)¦g(a,¦  b)', '1-3'],
  ['a chain', 'java', 'class A {¦  int f() {¦    return a¦      .b()¦      .c();¦  }¦}', '1-7 2-6 3-5'],
  ['a chain whose first line opens a block keeps that fold', 'javascript', 'a(() => {¦  b();¦  })¦  .c();', '1-3'],
  ['an arm that runs on', 'kotlin', 'val a = when (b) {¦  1 -> c¦    .d()¦    .e()¦}', '1-5 2-4'],
  ['a lone document', 'yaml', '---¦a: 1¦b: 2', ''],
  ['a first document without dashes', 'yaml', 'a: 1¦b: 2¦¦# c¦---¦d: 1', '1-2 5-6'],
  ['Stylus', 'vue', '<style lang="stylus">¦a¦  color red¦</style>', '1-4 2-3'],
  ['branches of markup', 'php', '<?php if ($a): ?>¦<p>¦</p>¦<?php elseif ($b): ?>¦b¦<?php else: ?>¦c¦<?php endif ?>', '1-8 2-3 4-5 6-7'],
  ['scripts and styles', 'php', '<script>¦if (a) {¦  b(<?= $c ?>);¦}¦</script>¦<style>¦a {¦}¦</style>', '1-5 2-4 6-9 7-8'],
  ['markup in a string is none', 'php', '<?php¦$a = "?>¦<p>¦</p>¦";', '2-5'],
  ['blocks', 'eruby', '<% if a %>¦<% b.each do |c| %>¦<%= c %>¦<% end %>¦<% else %>¦<% end %>', '1-4 2-4 5-6'],
  ['blocks', 'handlebars', '{{#each a}}¦b¦{{else}}¦c¦{{/each}}', '1-2 3-5'],
  ["Go's blocks", 'html', '{{ range .A }}¦<b>¦</b>¦{{ end }}', '1-4 2-3'],
  ['blocks', 'blade', "@section('a')¦@if ($a)¦@include('b')¦@endif¦@endsection", '1-5 2-4'],
  ['text that is no markup', 'jinja', 'a:¦{% for b in c %}¦  d:¦    e: 1¦{% endfor %}¦  f: 1', '1-6 2-5 3-4'],

  ['macros around declarations', 'cpp', 'namespace a _A_VISIBLE(default)¦{¦A_BEGIN¦struct B {¦  _A_NODISCARD size_t¦  size() const A_NOEXCEPT¦  { return 1; }¦  A_CONSTEXPR¦  B(int c) _A_NOEXCEPT_IF(d(c))¦  : c(c) { }¦};¦A_END¦}', '1-13 4-11 6-7 9-10'],
  ['a call on a required module is no import', 'javascript', "require('a');¦require('b');¦require('c').listen(() => {¦});", '1-2 3-4'],
  ['nor is a table of constants', 'perl', 'use A;¦use constant {¦  B => 1,¦};', '2-4'],
  ['a call without parentheses is no import', 'lua', "local a = require 'a'¦local b = require('b').c -- d¦require('c').setup()¦require 'd'.setup {¦}", '1-2 4-5'],

  ['a comment in the first column', 'tcl', 'proc a {} {¦  b¦# c¦  d¦}¦# e¦proc f {} {¦  g¦}', '1-5 7-9'],
  ['a comment that heads a list', 'conf', 'a = 1¦¦# b¦  c¦# d¦  e', '3-4 5-6'],
  ['a directive above a closer', 'pascal', 'begin¦#if A¦  b¦#endif¦end', '1-5'],
  ['an outermost conditional', 'glsl', 'int a;¦#if B¦  int c;¦#endif', '2-4'],
  ['a string in triple quotes', 'julia', 'function a()¦  b = """¦c¦  d¦"""¦end', '1-6 2-5'],
  ['a heredoc', 'crystal', 'def a¦  b <<-TEXT¦c¦TEXT¦  d¦end', '1-6 2-4'],
  ['a plain string', 'cmake', 'if(A)¦  set(B "c¦d¦")¦endif()', '1-5 2-4'],
  ['directives of another spelling', 'verilog', 'module a;¦  wire b;¦`ifdef C¦  wire d;¦`endif¦endmodule', '1-6'],
  ['a conflict', 'groovy', `def a() {¦  x()¦${conflict('  y()', '  z()')}¦  w()¦}`, '1-9'],
  ['a help comment in the first column', 'ps1', 'function B {¦<#¦.SYNOPSIS¦Does b.¦#>¦    x¦}', '1-7'],
  ['a comment of the fixed form', 'fortran', '      DO I = 1, 2¦        X = 1¦C     why¦        Y = 2¦      END DO¦      Z = 1', '1-5'],
  ['wrapped prerequisites hold no commands', 'make', 'all: a.o \\¦     b.o¦\tcc¦\tstrip', '1-4'],
  ['a block after a heredoc', 'sh', 'f() {¦  b <<A || {¦a¦A¦    c¦  }¦}¦g() {¦  x¦}', '1-7 2-6 8-10'],
  ['a block on a required module is no import', 'ruby', "require 'a'¦require('b').then do |x|¦  x¦end", '2-4'],
  ['a label', 'd', 'void a() {¦  b();¦done:¦  c();¦}', '1-5'],
  ['a block comment in the first column', 'd', 'void a() {¦  b();¦/* c¦d */¦  e();¦}', '1-6 3-4'],
  ['a string that never ends', 'julia', 'function a()¦  b = """¦end¦function c()¦  d¦end', '1-3 4-6'],
]);

test('in every sample, a half-typed line leaves the other members of its class alone', async () => {
  for (const { lines, settings } of samples()) {
    const { buffer, edit } = await hostedCode([...lines], settings);
    const members = entriesOf(buffer)
      .filter(({ kind, parent, body, bodyEnd }) => kind === 'function' && parent && body <= bodyEnd)
      .map(({ head, body, end }) => ({ head, body, end }));
    for (const { head, body, end } of members) {
      const others = () =>
        buffer.folding.folds
          .filter(({ start }) => start < head || start > end + 1)
          .map((fold) => `${show([fold])} ${fold.kind}`);
      await edit(body, 0, ['']);
      const before = others();
      for (const fragment of ['f(', 'x = [', 'if (x) {']) {
        await edit(body, 1, [/^\s*/.exec(lines[body])[0] + fragment]);
        assert.deepEqual(others(), before, `${settings.filetype}: ${fragment} in line ${body + 1}`);
      }
      await edit(body, 1, []);
    }
    buffer.dispose();
  }
});
