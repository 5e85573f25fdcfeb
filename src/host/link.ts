import type { MessagePort, Worker } from 'node:worker_threads';
import { causeOf } from '../core/errors';

type Message =
  | { readonly id: number; readonly method: string; readonly params: unknown }
  | { readonly id: number; readonly result?: unknown; readonly error?: string };

/** Calls between two threads, both ways. */
export class Link {
  private readonly waiting = new Map<
    number,
    { resolve(result: unknown): void; reject(error: Error): void }
  >();
  private lastId = 0;
  private fault: Error | undefined;

  constructor(
    private readonly port: MessagePort | Worker,
    answer: (method: string, params: unknown) => Promise<unknown>,
  ) {
    port.on('message', (message: Message) => {
      const { id } = message;
      if ('method' in message) {
        answer(message.method, message.params).then(
          (result) => port.postMessage({ id, result }),
          (error) => port.postMessage({ id, error: causeOf(error) }),
        );
        return;
      }
      if (message.error === undefined) this.waiting.get(id)?.resolve(message.result);
      else this.waiting.get(id)?.reject(new Error(message.error));
      this.waiting.delete(id);
    });
  }

  call(method: string, params: unknown): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.fault) return reject(this.fault);
      this.waiting.set(++this.lastId, { resolve, reject });
      this.port.postMessage({ id: this.lastId, method, params });
    });
  }

  /** Calls `onStuck` once the other thread has left a ping unanswered for `limitMs`. */
  watch(limitMs: number, onStuck: () => void): void {
    let answered = true;
    const timer = setInterval(() => {
      if (this.fault || !answered) {
        clearInterval(timer);
        if (!this.fault) onStuck();
        return;
      }
      answered = false;
      this.call('ping', {}).then(
        () => (answered = true),
        () => undefined,
      );
    }, limitMs).unref();
  }

  /** The other thread is gone, so all calls fail. */
  fail(fault: Error): void {
    this.fault ??= fault;
    for (const { reject } of this.waiting.values()) reject(fault);
    this.waiting.clear();
  }
}
