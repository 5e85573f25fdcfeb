// Each recipe of docs/switching.md, by its effect.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../support/nvim';
import { AUTO, AUTO_OPEN, repeated, scenario } from '../../support/scenario';

const md = { 'a.md': ['# A', 'a', '### B', 'b', '# C', 'c'] };
const py = { 'a.py': ['import a', 'import b', '', '# one', '# two', 'x = 1', 'def f():', '    g()'] };
const slow = (method) => ({
  files: { 'a.txt': repeated(150, () => ['a', '\tb', '\tc']) },
  more: [`set foldmethod=${method} foldexpr=indent(v:lnum)>0`],
  values: { '[&foldmethod, foldlevel(2)]': ['manual', 1] },
});

/** By habit: a scenario, in which `more` is the rest of the vimrc. */
const EFFECTS = {
  'Comment headings': { files: { 'a.py': ['## A', 'x = 1', '## B', 'y = 2'] }, folds: '1-2 3-4' },
  'Markdown headings': { files: md, folds: '1-4 3-4 5-6' },
  'Its fold text': { files: md, more: [AUTO], shows: ['# A ···', '·· 4'] },
  'Levels by the count of `#`': { files: md, values: { 'foldlevel(4)': 3 } },
  'An unfolded title': { files: md, folds: '3-4' },
  'Folded YAML, code and divs': {
    files: { 'a.md': ['---', 'a: 1', '---', '```', 'x', '```', '', '::: note', 'y', ':::'] },
    folds: '1-3 4-6 8-10',
  },
  'Citation completion': {
    files: { 'a.md': [''], 'a.bib': ['@book{knuth, title = {T}}'] },
    steps: ['i@kn<C-x><C-o>', '<Esc>'],
    text: ['@knuth'],
  },
  'Headings in comments only': { files: { 'a.js': ['// # A', 'f({', '  a,', '});'] }, folds: '1-4' },
  'Tab demotes a heading': {
    files: md,
    more: AUTO_OPEN,
    steps: ['5GA<Tab><Esc>'],
    values: { 'getline(5)': '## C' },
  },
  'Slow folds update on saving and fold keys': slow('expr'),
  'For all methods, and not on saving': slow('indent'),
  "Fold by the filetype's rules": {
    files: { 'a.rb': ['def a', 'end', 'def b', 'end'] },
    steps: ['\\f'],
    folds: '1-2 3-4',
  },
  'Rules of your own': {
    files: { 'a.py': ['x', '@d', 'def a():', '  b'] },
    steps: [':Fold<CR>'],
    folds: '2-4',
  },
  'Its look': { files: md, steps: [':1,4fold<CR>'], shows: ['•• 4 lines'] },
  'Preview with `h` and `l`': { files: md, steps: [':1,4fold<CR>', 'l'], shows: ['### B'], closed: '1-4' },
  'Files open unfolded, with coloured fold text': {
    files: py,
    steps: ['Gzc'],
    closed: '7-8',
    shows: ['2 lines'],
  },
  "A server's folds where there are any, else ours": {
    files: { ...py, ...md },
    steps: [':let g:code = [foldclosedend(1), foldclosedend(7)] | edit a.md<CR>'],
    values: { 'g:code': [2, 8] },
    folds: '1-4 3-4 5-6',
  },
  'Imports start closed': { files: py, closed: '1-2' },
  "Close all, keeping `'foldlevel'`": {
    files: md,
    more: AUTO_OPEN,
    steps: ['zM'],
    closed: '1-4 5-6',
    values: { '&fdl': 99 },
  },
  "Open all, keeping `'foldlevel'`": {
    files: md,
    more: [AUTO],
    steps: ['zR'],
    closed: '',
    values: { '&fdl': 0 },
  },
  'Peek into a fold': { files: md, more: [AUTO], steps: ['K'], shows: ['### B'], closed: '1-4 5-6' },
  'Folds by hand with `zf`': { files: py, steps: ['zR3Gzf3j'], closed: '3-6' },
  'Line, diagnostic and git counts after the line': { files: md, shows: ['# A  4 lines'] },
  '`h`, `l`, `^` and `$` close and open': { files: md, steps: ['$', 'G', 'l', 'h'], closed: '5-6' },
  'Comments and imports start closed': { files: py, closed: '1-2 4-5' },
  'A search leaves no trail of open folds': { files: md, steps: ['/^[bc]<CR>', 'n'], closed: '1-4' },
  'Toggle the outline': { files: py, steps: ['\\a'], closed: '1-6 7-8' },
  'Go to the next symbol': { files: py, steps: ['}'], values: { 'line(".")': 7 } },
  'Pick a symbol': {
    files: md,
    more: ['lua vim.ui.select = function(items, _, choose) choose(items[3]) end'],
    steps: ['\\s'],
    values: { 'line(".")': 5 },
  },
  'Keep a list of symbols open': { files: py, steps: ['\\o'], shows: ['|7| # f'] },
  'The symbol in the status line': {
    files: py,
    more: [...AUTO_OPEN, 'set laststatus=2'],
    steps: ['G'],
    shows: ['a.py f'],
  },
};

const page = readFileSync(join(root, 'docs/switching.md'), 'utf8');
const recipes = new Map(
  [...page.matchAll(/^\| (.+?) \| `([^`]+)` \|$/gm)].map(([, habit, line]) => [habit, line]),
);

test('every recipe has an effect to test', () => {
  assert.deepEqual([...recipes.keys()], Object.keys(EFFECTS));
});

for (const [habit, { more = [], ...effect }] of Object.entries(EFFECTS)) {
  scenario(habit, { vimrc: [...more, recipes.get(habit)], ...effect });
}
