import { scenario } from '../support/scenario';

scenario('TOML tables', {
  files: {
    'a.toml': ['[package]', 'name = "a"', 'version = "1"', '', '[dependencies]', 'b = "1"', 'c = "2"'],
  },
  folds: '1-3 5-7',
});

scenario('INI sections', {
  files: { 'a.ini': ['[one]', 'a = 1', 'b = 2', '', '[two]', 'c = 3'] },
  folds: '1-3 5-6',
});

scenario('Vue blocks and their code', {
  files: {
    'a.vue': [
      '<script setup>',
      'function f() {',
      '  g()',
      '}',
      '</script>',
      '',
      '<template>',
      '  <p>x</p>',
      '</template>',
      '',
      '<style>',
      'p { top: 0 }',
      '</style>',
    ],
  },
  folds: '1-5 2-4 7-9 11-13',
});

scenario('Dockerfile stages and continued lines', {
  files: { Dockerfile: ['FROM a AS build', 'RUN one \\', ' && two', '', 'FROM b', 'COPY c d'] },
  folds: '1-3 2-3 5-6',
});

scenario('a declaration folds from its name', {
  files: { 'a.ts': ['const Row = wrap<', '  Element,', '  Props', '>((props, ref) => {', '  one();', '});'] },
  has: '1-6',
});

scenario('a union type and a chain', {
  files: {
    'a.ts': [
      'export type Action =',
      "  | 'a'",
      "  | 'b'",
      "  | 'c';",
      'const r = items',
      '  .map(f)',
      '  .filter(g)',
      '  .sort();',
    ],
  },
  folds: '1-4 5-8',
});

scenario('commented-out code is no heading', {
  files: {
    'a.py': [
      '# def old():',
      '#     # no longer needed',
      '#     return 0',
      '',
      'def b():',
      '    return 2',
      '',
      'def c():',
      '    return 3',
    ],
  },
  folds: '1-3 5-6 8-9',
});

scenario('a heading inside a doc comment takes no code', {
  files: {
    'a.go': [
      '// Package a does things.',
      '//',
      '// # Usage',
      '//',
      '// Call it.',
      'package a',
      '',
      'func F() {',
      '\tg()',
      '}',
    ],
  },
  folds: '1-5 8-10',
});

scenario('a heading with a description still folds', {
  files: { 'a.js': ['// # Parts', '// What they are.', 'let a;', '', '// # Rest', 'let b;'] },
  has: '1-4 5-6',
});

scenario('an ampersand in HTML text', {
  files: {
    'a.html': [
      '<html>',
      '<body>',
      '<p>salt & pepper</p>',
      '',
      '<div>',
      '  <p>c</p>',
      '</div>',
      '</body>',
      '</html>',
    ],
  },
  folds: '1-9 2-8 5-7',
});

scenario('a heredoc in zsh that bash cannot parse', {
  files: {
    'a.zsh': ['usage() {', '  cat <<EOF', 'Usage: x', '', 'Options:', 'EOF', '  for f (*.txt) print $f', '}'],
  },
  has: '1-8',
});

scenario('Kotlin try and catch', {
  files: {
    'a.kt': [
      'fun f() {',
      '    try {',
      '        one()',
      '    } catch (e: E) {',
      '        two()',
      '    }',
      '}',
    ],
  },
  folds: '1-7 2-3 4-6',
});

scenario('PHP cases', {
  files: {
    'a.php': [
      '<?php',
      'switch ($a) {',
      '    case 1:',
      '        one();',
      '        break;',
      '    default:',
      '        two();',
      '        break;',
      '}',
    ],
  },
  folds: '2-9 3-5 6-8',
});

scenario('CMake closer', {
  files: { 'CMakeLists.txt': ['if(A)', '  set(B 1)', '  set(C 2)', 'endif()'] },
  folds: '1-4',
});

scenario('an empty XML element over several lines', {
  files: { 'a.xml': ['<Layout>', '  <Text', '    a="a"', '    b="b" />', '</Layout>'] },
  folds: '1-5 2-4',
});

scenario('markers in JSON strings', {
  files: {
    'a.json': [
      '{',
      '  "open": {',
      '    "t": "{{{"',
      '  },',
      '  "close": {',
      '    "t": "}}}",',
      '    "u": 1',
      '  }',
      '}',
    ],
  },
  folds: '1-9 2-4 5-8',
});
