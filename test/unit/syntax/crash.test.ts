// In a process of its own: whether an overrun traps depends on what else is in the grammars' memory.
import assert from 'node:assert/strict';
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { findGrammar } from '../../../src/syntax/grammars';
import { hostedCode } from '../../support/code';
import { show } from '../../support/fold';

test('a grammar that crashes harms no other buffer', async (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'fold-'));
  context.after(() => rmSync(folder, { recursive: true }));
  copyFileSync(findGrammar('yaml', {}).wasm, join(folder, 'mine.wasm'));
  const other = await hostedCode(['function f() {', '  g();', '}'], { filetype: 'javascript' });
  const deep = Array.from({ length: 2000 }, (_, depth) => `${' '.repeat(depth)}a:`);
  const { buffer, edit, notices } = await hostedCode(deep, {
    filetype: 'mine',
    options: { syntax: { folders: folder } },
    foldnestmax: 1,
  });
  assert.match(notices[0], /mine grammar failed/);
  assert.deepEqual([(await edit(0, 0, ['b:'])).notices, show(buffer.folding.folds)], [[], '2-2001']);
  assert.deepEqual((await other.edit(3, 0, ['/*', '*/'])).notices, []);
  assert.equal(show(other.buffer.folding.folds), '1-3 4-5');
});
