import assert from 'node:assert/strict';
import { test } from 'node:test';
import { MessageChannel } from 'node:worker_threads';
import { Link } from '../../../src/host/link';

test('a thread counts as stuck only once it leaves a ping unanswered', async (context) => {
  context.mock.timers.enable({ apis: ['setInterval'] });
  const { port1, port2 } = new MessageChannel();
  context.after(() => port1.close());
  const link = new Link(port1, async () => undefined);
  new Link(port2, async () => true);
  const onStuck = context.mock.fn();
  link.watch(1000, onStuck);
  for (let round = 0; round < 3; round++) {
    context.mock.timers.tick(1000);
    await link.call('ping', {});
  }
  context.mock.timers.tick(1000);
  assert.equal(onStuck.mock.callCount(), 0);
  context.mock.timers.tick(1000);
  assert.equal(onStuck.mock.callCount(), 1);
});
