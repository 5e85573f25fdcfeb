import assert from 'node:assert/strict';
import { chmodSync } from 'node:fs';
import { editorTest, eventually } from '../../support/nvim';
import { AUTO_OPEN, scenario } from '../../support/scenario';

const escapes = Array.from({ length: 40 }, (_, code) => `\\x${code + 10}`).join('');

scenario('a head with an unclosed quote and many backslashes does not hang the host', {
  files: {
    'a.js': ['function quote(s) {', `  if (/["${escapes}]/.test(s)) {`, '    return escape(s);', '  }', '}'],
    'b.md': ['# A', 'a', '# B', 'b'],
  },
  vimrc: [
    "lua require('unobtrusive_fold').setup({ auto = true, start = 'open', text = { preset = 'quiet' } })",
  ],
  steps: ['2Gzc', ':e b.md<CR>', 'zM'],
  closed: '1-2 3-4',
  values: { 'luaeval("#notices")': 0 },
});

const HANGS_ON_A_WORD = `const split = String.prototype.split;
String.prototype.split = function (...args) {
  while (this.includes('HANG'));
  return split.apply(this, args);
};`;
const impatient = [...AUTO_OPEN, "lua require('unobtrusive_fold.host.watchdog').LIMIT_MS = 1500"];
const files = { 'a.md': ['# A', 'a', 'x', 'y'], 'b.md': ['# B', 'b'], 'hang.cjs': HANGS_ON_A_WORD };

editorTest(
  'a stuck host is replaced, and spared the work that hung it',
  { files, vimrc: impatient },
  async (nvim) => {
    const node = nvim.write('node', ['#!/bin/sh', `exec '${process.execPath}' -r ${nvim.dir}/hang.cjs "$@"`]);
    chmodSync(node, 0o755);
    await nvim.lua("require('unobtrusive_fold').setup({ auto = true, node = ... })", node);
    await nvim.command('edit a.md', 'UnobtrusiveFold update', 'call setline(2, "HANG")');
    await eventually(async () => assert.match((await nvim.notices()).join(), /stuck.*replaced.*"a\.md"/));
    await nvim.command('call setline(3, "# C")', 'UnobtrusiveFold update', 'split b.md');
    assert.equal(await nvim.currentFolds(), '1-2');
    assert.equal((await nvim.notices()).length, 1);

    await nvim.command('close', 'call setline(2, "a")', 'UnobtrusiveFold disable', 'UnobtrusiveFold enable');
    assert.equal(await nvim.currentFolds(), '1-2 3-4');
  },
);

editorTest(
  'a suspended host is replaced, and its work done',
  { files, vimrc: impatient, args: ['a.md'] },
  async (nvim, context) => {
    await nvim.update();
    await nvim.suspendHost(context);
    await nvim.command('call setline(3, "# C")');
    await nvim.expect(nvim.folds, '1-2 3-4');
    assert.deepEqual(await nvim.notices(), ['unobtrusive-fold: the host was stuck, and has been replaced']);
  },
);
