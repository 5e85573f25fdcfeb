// The private host: what the editor starts on first use.
import { Console } from 'node:console';
import { NeovimClient } from 'neovim/lib/api/client';
import type { Logger } from 'neovim/lib/utils/logger';
import { serve } from './serve';

const MIN_NODE = 20;
const START_MS = 50;
if (Number.parseInt(process.versions.node, 10) < MIN_NODE)
  throw new Error(`Node ${MIN_NODE} or later is needed`);

// Anything on stdout would end the channel.
globalThis.console = new Console(process.stderr);

const ignore = () => undefined;
const logger = {
  level: 'error',
  debug: ignore,
  info: ignore,
  warn: ignore,
  error: ignore,
} as unknown as Logger;
const nvim = new NeovimClient({ logger });
// The client would wait for a description of the whole API, only to learn a channel id that nothing here reads.
nvim.requestApi = async () => [0];
nvim.attach({ reader: process.stdin, writer: process.stdout });
nvim.on('disconnect', () => process.exit());
process.stdout.on('error', () => process.exit());
serve(nvim);

// A changed flag makes Node's own modules load slowly, so these wait until the start is over.
setTimeout(async () => {
  const { setFlagsFromString } = await import('node:v8');
  // Work comes in short bursts, in which inlining costs V8's compiler more than it gains.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
  // Closed buffers' text would otherwise pile up to four times the live heap.
  setFlagsFromString('--heap-growing-percent=50');
}, START_MS);
