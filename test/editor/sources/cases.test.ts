// Worked cases: our own, and CommonMark's examples where they lie beside the checkout.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { editorTest, root } from '../../support/nvim';

for (const name of ['test/samples/cases.json', '../shared/commonmark/cases.json']) {
  const path = join(root, name);
  editorTest(`every case of ${name} folds as written`, { skip: !existsSync(path) }, async (nvim) => {
    const wrong = [];
    for (const { name: title, lines, filetype, commands, folds } of JSON.parse(readFileSync(path, 'utf8'))) {
      await nvim.open(lines, filetype, ...commands);
      const actual = await nvim.currentFolds();
      if (actual !== folds) wrong.push(`${title}: ${actual}, not ${folds}`);
    }
    assert.deepEqual(wrong, []);
  });
}
