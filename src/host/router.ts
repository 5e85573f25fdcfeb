import { join } from 'node:path';
import type { Worker } from 'node:worker_threads';
import { causeOf } from '../core/errors';
import { optionsOf, type Settings } from '../core/source';
import { languageOf } from '../languages';
import type { SyncParams, TextParams } from '../protocol/sync';
import { sourcesFor } from '../sources';
import { findGrammar } from '../syntax/grammars';
import { compiledRuntime } from '../syntax/runtime';
import type { Context, Method } from './context';
import { type Connection, Editor } from './editor';
import { handle } from './handlers';
import { Link } from './link';
import { type Adoption, drop } from './sync';

/** From these sizes on, one stage of an update outlasts a frame, and a thread's start no longer matters. */
const HEAVY_CODE = 1024 * 1024;
const HEAVY_TEXT = 8 * 1024 * 1024;
/** The editor only hears whether the main thread is stuck. */
const STUCK_MS = 60_000;

function isHeavy(bytes: number, settings: Settings): boolean {
  return bytes > HEAVY_TEXT || (bytes > HEAVY_CODE && sourcesFor(settings).has('syntax'));
}

function needsNoGrammar(settings: Settings): boolean {
  const { filetype } = settings;
  return languageOf(filetype)?.scan !== undefined && !findGrammar(filetype, optionsOf(settings, 'syntax'));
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

  async route(method: Method, params: { readonly buf: number }): Promise<unknown> {
    const { buf } = params;
    if (method === 'text') this.placeNew(params as TextParams);
    if (method === 'sync') this.moveIfGrown(params as SyncParams);
    const thread = this.threads.get(buf);
    if (!thread) return handle(this.context, method, params);
    const result = thread.link.call(method, params);
    if (method !== 'drop') return result;
    this.threads.delete(buf);
    return result.finally(() => thread.worker.terminate());
  }

  private placeNew({ buf, whole }: TextParams): void {
    if (whole && !this.has(buf) && isHeavy(whole.bytes, whole.settings))
      this.startThread(buf, whole.settings);
  }

  /** The thread takes over the buffer as it was before this change, so that its folds keep their ids. */
  private moveIfGrown({ buf, bytes, settings }: SyncParams): void {
    const buffer = this.context.buffers.get(buf);
    if (!buffer || !isHeavy(bytes, settings ?? buffer.settings)) return;
    const moved: Adoption = { buf, snapshot: buffer.snapshot(), pieces: this.context.staged.get(buf) ?? [] };
    // If the thread fails, the next call says so.
    this.startThread(buf, settings ?? buffer.settings)
      .call('adopt', moved)
      .catch(() => undefined);
    drop({ buf }, this.context);
  }

  private startThread(buf: number, settings: Settings): Link {
    const threads: typeof import('node:worker_threads') = require('node:worker_threads');
    // Its output would otherwise go to the host's, which is the channel.
    const worker = new threads.Worker(join(__dirname, 'buffer-worker.js'), {
      stdout: true,
      workerData: needsNoGrammar(settings) ? undefined : compiledRuntime(),
    });
    const link = new Link(worker, (method, args) => this.connection.request(method, args as unknown[]));
    const fail = (cause: string) =>
      link.fail(new Error(`buffer ${buf} failed to fold (${cause}); disable and enable it`));
    worker.on('error', (error) => fail(causeOf(error)));
    worker.on('exit', () => fail('its thread has ended'));
    link.watch(STUCK_MS, () => {
      fail('its thread was stuck');
      worker.terminate();
    });
    this.threads.set(buf, { worker, link });
    return link;
  }
}
