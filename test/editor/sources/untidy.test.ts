import { reading, scenario } from '../../support/scenario';

scenario('a Lua setup call is no import', {
  files: { 'init.lua': ["require('oil').setup({", '  keys = false,', '})'] },
  vimrc: reading(),
  steps: ['zc'],
  shows: ["require('oil').setup({"],
  hides: ['1 import'],
});

scenario('Lua setup calls do not merge into an import run', {
  files: { 'init.lua': ["require('a').setup({", '  x = 1,', '})', "require('b').setup({", '  y = 2,', '})'] },
  vimrc: reading(),
  folds: '1-3 4-6',
});

scenario("a half-typed Python line leaves another method's fold whole", {
  files: {
    'a.py': [
      'class A:',
      '    def f(',
      '        self,',
      '    ) -> int:',
      '        x()',
      '        return 1',
      '',
      '    def g(self):',
      '        y()',
      '        return 2',
    ],
  },
  vimrc: reading(),
  steps: [':UnobtrusiveFold definitions<CR>', '8Gzo', '9Goif x<Esc>', ':UnobtrusiveFold update<CR>'],
  closed: '2-6',
});

scenario('one unquoted colon in YAML leaves the other folds alone', {
  files: {
    'a.yml': ['site:', '  name: x', '  by: y', 'nav:', '  - a', '  - b', 'theme:', '  name: p', '  size: 1'],
  },
  vimrc: reading(),
  steps: ['zM1Gzo', '2GA: part one<Esc>'],
  closed: '4-6 7-9',
});

scenario('a Go brace conflict does not swallow the next function', {
  files: {
    'a.go': [
      'package a',
      '',
      'func a() {',
      '<<<<<<< HEAD',
      '\tif x {',
      '=======',
      '\tif y {',
      '>>>>>>> b',
      '\t\tz()',
      '\t}',
      '}',
      '',
      'func b() {',
      '\ty()',
      '}',
    ],
  },
  vimrc: reading(),
  steps: [':UnobtrusiveFold definitions<CR>'],
  closed: '3-11 13-15',
});

scenario('two heads under #ifdef take no later function', {
  files: {
    'a.c': [
      '#ifdef WIDE',
      'int go(long n) {',
      '#else',
      'int go(int n) {',
      '#endif',
      '  run();',
      '}',
      '',
      'void after(void) {',
      '  x();',
      '}',
    ],
  },
  steps: ['zM'],
  values: { 'foldclosed(9)': 9, 'foldclosedend(9)': 11 },
});

scenario('a heredoc with a command after its word', {
  files: {
    'a.sh': ['die() {', '  cat <<MSG; exit 2', 'bad option', 'MSG', '}', '', 'after() {', '  x', '}'],
  },
  has: '1-5 7-9',
});

scenario('a flush-left string in PowerShell', {
  files: {
    'a.ps1': [
      'function Send-Note {',
      '    $body = @"',
      'Dear reader,',
      'all is well.',
      '"@',
      '    Send-It $body',
      '}',
    ],
  },
  has: '1-7',
});

scenario('a directive in column 1 cuts no Fortran routine', {
  files: {
    'a.f90': [
      'subroutine report(n)',
      '  n = 1',
      '#ifdef VERBOSE',
      '  print *, n',
      '#endif',
      '  n = 2',
      'end subroutine report',
    ],
  },
  has: '1-7',
});

scenario('a Fortran module folds past contains', {
  files: {
    'a.f90': [
      'module shapes',
      '  real :: r',
      'contains',
      '  subroutine grow()',
      '    r = r + 1',
      '  end subroutine grow',
      'end module shapes',
    ],
  },
  has: '1-7 4-6',
});

scenario('HTML in a PHP file', {
  files: {
    'a.php': ['<?php $t = 1; ?>', '<main>', '  <ul>', '    <li><?= $t ?></li>', '  </ul>', '</main>'],
  },
  has: '2-6 3-5',
});

scenario('Pug in Vue', {
  files: {
    'a.vue': ['<template lang="pug">', '.card', '  .head', '    h1 Title', '  p Words', '</template>'],
  },
  folds: '1-6 2-5 3-4',
});

scenario('PHP elseif and else with colons', {
  files: {
    'a.php': [
      '<?php',
      'if ($a):',
      '    one();',
      'elseif ($b):',
      '    two();',
      'else:',
      '    three();',
      'endif;',
    ],
  },
  vimrc: reading(),
  steps: ['7Gzc'],
  has: '4-5',
  values: { 'foldclosed(7)': 6 },
});

scenario('a chain in a Rust match arm', {
  files: {
    'a.rs': [
      'fn pick(k: Kind) -> usize {',
      '    match k {',
      '        Kind::A => rows',
      '            .iter()',
      '            .count(),',
      '        _ => 0,',
      '    }',
      '}',
    ],
  },
  folds: '1-8 2-7 3-5',
});

scenario('YAML documents', {
  files: { 'a.yaml': ['---', 'kind: A', 'name: a', '---', 'kind: B', 'name: b'] },
  folds: '1-3 4-6',
});

scenario('template blocks without indentation', {
  files: {
    'a.html': [
      '{% extends "base.html" %}',
      '{% block content %}',
      '<ul>',
      '<li>one</li>',
      '</ul>',
      '{% endblock %}',
    ],
  },
  has: '2-6 3-5',
});

scenario('a half-typed block in a method does not take the next', {
  files: {
    'A.java': [
      'class A {',
      '  void a() {',
      '    if (x) {',
      '    y();',
      '  }',
      '  void b() {',
      '    z();',
      '  }',
      '  void c() {',
      '    z();',
      '  }',
      '}',
    ],
  },
  vimrc: reading(),
  steps: [':UnobtrusiveFold definitions<CR>'],
  closed: '2-5 6-8 9-11',
});
