import type { HostBuffer } from './buffer';
import type { Editor } from './editor';

/** What one editor has in the host. */
export interface Context {
  readonly editor: Editor;
  readonly buffers: Map<number, HostBuffer>;
  /** Pieces of text sent ahead of a buffer's next `sync`. */
  readonly staged: Map<number, string[]>;
}

/** Answers one kind of message. The editor shows a thrown error's message to the user. */
// biome-ignore lint/suspicious/noExplicitAny: each handler declares the shape that its Lua caller sends
export type Handler = (params: any, context: Context) => unknown;

export type Handlers = Readonly<Record<string, Handler>>;

/** A handler that reads a buffer's folding once every change sent before has been taken in. */
export function withBuffer<Params>(
  read: (buffer: HostBuffer, params: Params, context: Context) => unknown,
): Handler {
  return (params: Params & { buf: number }, context) => {
    const buffer = context.buffers.get(params.buf);
    if (!buffer) throw new Error(`buffer ${params.buf} is not folded; run :UnobtrusiveFold enable`);
    return buffer.inTurn(() => read(buffer, params, context));
  };
}
