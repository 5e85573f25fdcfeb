import assert from 'node:assert/strict';
import { test } from 'node:test';
import { packSteps, unpackSteps } from '../../../src/protocol/patches';
import { editorTest } from '../../support/nvim';

const numbers = [0, 31, 32, 1023, 1024, 5_000_000];
const steps = {
  lines: numbers,
  levels: numbers.map((_, index) => index * 7),
  tags: numbers.map((number) => number || false),
};

test('packed steps come back as they were', () => {
  assert.deepEqual(unpackSteps(packSteps(steps, 0), 0), steps);
});

editorTest('the editor packs and unpacks steps as the host does', async (nvim) => {
  const packed = packSteps(steps, 0);
  const [lines, again] = await nvim.lua(`
    local Steps = require('unobtrusive_fold.buffer.steps')
    local steps = Steps.unpack({ from = 1, to = 1, steps = [[${packed}]] })
    return { steps.lines, Steps.pack(steps) }`);
  assert.deepEqual(
    lines,
    numbers.map((line) => line + 1),
  );
  assert.equal(again, packed);
});
