import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { GENERATED, root } from '../../scripts/generate';

for (const [file, derive] of Object.entries(GENERATED)) {
  test(`${file} is as "npm run generate" writes it`, () => {
    assert.equal(readFileSync(join(root, file), 'utf8'), derive(root));
  });
}
