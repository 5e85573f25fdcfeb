import { join } from 'node:path';
import type { Worker } from 'node:worker_threads';
import { causeOf } from '../core/errors';
import { sourcesFor } from '../sources';
import { compiledRuntime } from '../syntax/runtime';
import type { Context } from './context';
import { type Connection, Editor } from './editor';
import { handle } from './handlers';
import { Link } from './link';
import type { TextParams } from './protocol';

/** From these sizes on, one stage of an update outlasts a frame, and a thread's start no longer matters. */
const HEAVY_CODE = 1024 * 1024;
const HEAVY_TEXT = 8 * 1024 * 1024;

function isHeavy({ whole }: TextParams): boolean {
  return !!whole && whole.bytes > (sourcesFor(whole.settings).has('syntax') ? HEAVY_CODE : HEAVY_TEXT);
}

/**
 * Takes each message to the thread that has its buffer. A heavy buffer gets one of its own, so that it
 * delays no other, and so that its memory goes back to the system when it is closed.
 */
export class Router {
  readonly editor: Editor;
  private readonly context: Context;
  private readonly threads = new Map<number, { worker: Worker; link: Link }>();

  constructor(private readonly connection: Connection) {
    this.editor = new Editor(connection);
    this.context = { editor: this.editor, buffers: new Map(), staged: new Map() };
  }

  has(buf: number): boolean {
    return this.context.buffers.has(buf) || this.threads.has(buf);
  }

  async route(method: string, params: { readonly buf: number }): Promise<unknown> {
    const { buf } = params;
    if (method === 'text' && !this.has(buf) && isHeavy(params as TextParams)) this.startThread(buf);
    const thread = this.threads.get(buf);
    if (!thread) return handle(this.context, method, params);
    const result = thread.link.call(method, params);
    if (method !== 'drop') return result;
    this.threads.delete(buf);
    return result.finally(() => thread.worker.terminate());
  }

  private startThread(buf: number): void {
    const threads: typeof import('node:worker_threads') = require('node:worker_threads');
    // Its output would otherwise go to the host's, which is the channel.
    const worker = new threads.Worker(join(__dirname, 'buffer-worker.js'), {
      stdout: true,
      workerData: compiledRuntime(),
    });
    const link = new Link(worker, (method, args) => this.connection.request(method, args as unknown[]));
    worker.on('error', (error) =>
      link.fail(new Error(`buffer ${buf} failed to fold (${causeOf(error)}); disable and enable it`)),
    );
    this.threads.set(buf, { worker, link });
  }
}
