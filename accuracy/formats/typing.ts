import { languageOf } from '../../src/languages';
import type { Typing } from '../half-typed';

const BRACES = ['if (x) {', 'if (x)', 'if (x', 'call(a,', 'call('];

const LANGUAGES: [name: string, filetype: string, files: RegExp, fragments: string[]][] = [
  ['TypeScript', 'typescript', /(?<!\.d)\.ts$/, [...BRACES, 'const a = [', 'const a = {']],
  ['JavaScript', 'javascript', /\.[cm]?js$/, [...BRACES, 'const a = [', 'const a = {']],
  ['Python', 'python', /\.py$/, ['if x', 'if x:', 'call(a,', 'call(', 'a = [', 'a = {']],
  ['Go', 'go', /\.go$/, ['if x {', 'if x', 'call(a,', 'call(', 'a := []int{']],
  ['Rust', 'rust', /\.rs$/, ['if x {', 'if x', 'call(a,', 'call(', 'let a = [', 'let a = vec![']],
  ['Java', 'java', /\.java$/, [...BRACES, 'int[] a = {']],
  ['Ruby', 'ruby', /\.rb$/, ['if x', 'a.each do |x|', 'call(a,', 'call(', 'a = [', 'a = {']],
  ['PHP', 'php', /\.php$/, ['if ($x) {', 'if ($x)', 'call($a,', 'call(', '$a = [']],
  ['C', 'c', /\.c$/, [...BRACES, 'int a[] = {']],
  ['C++', 'cpp', /\.(?:cc|cpp|hpp)$/, [...BRACES, 'int a[] = {']],
  ['Lua', 'lua', /\.lua$/, ['if x then', 'if x', 'call(a,', 'call(', 'local a = {']],
  ['Bash', 'sh', /\.(?:ba)?sh$/, ['if x; then', 'if [ -n x', 'a=$(call', 'a=(']],
  ['YAML', 'yaml', /\.ya?ml$/, ['a: b: c', 'a: [', 'a: {', 'a: [b,', 'word', '\ta: b']],
];

export const typings: Typing[] = LANGUAGES.map(([name, filetype, files, fragments]) => ({
  name,
  oracle: 'The file without the line',
  files,
  filetype,
  commentstring: languageOf(filetype)!.commentstring,
  fragments,
  required: 99,
}));
