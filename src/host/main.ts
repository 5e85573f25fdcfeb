// The private host: what the editor starts on first use.
import { NeovimClient } from 'neovim/lib/api/client';
import type { Logger } from 'neovim/lib/utils/logger';
import { serve } from './serve';

const START_MS = 50;

// Node fails in many places once its folder is deleted, and on Windows it would keep an update from the plugin's.
process.chdir('/');

// Anything on stdout would end the channel.
for (const method of ['log', 'info', 'debug', 'dir'] as const) console[method] = console.error;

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
// `process.exit()` would wait for V8's compiler and for busy threads.
const end = () => process.kill(process.pid, 'SIGKILL');
nvim.on('disconnect', end);
process.stdin.on('error', end);
process.stdout.on('error', end);
serve(nvim);

// A changed flag makes Node's own modules load slowly, so these wait until the start is over.
setTimeout(async () => {
  const { setFlagsFromString } = await import('node:v8');
  // Work comes in short bursts, in which inlining costs V8's compiler more than it gains.
  // Without this, opening long code or a `toc` of many files takes a tenth more processor time.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
  // An edit runs many functions once each, and V8 would learn their types only after eight edits.
  // Without this, a changed heading in a long document takes a tenth longer.
  setFlagsFromString('--no-lazy-feedback-allocation');
  // Closed buffers' text would otherwise pile up to four times the live heap.
  setFlagsFromString('--heap-growing-percent=50');
}, START_MS);
