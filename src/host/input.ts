// Standard input without the buffering of Node's streams, which took a twentieth of an edit's time.
import { Socket, type SocketConstructorOpts } from 'node:net';

const CHUNK_BYTES = 64 * 1024;

/** The stream gives its data only by iteration, which is how the client reads. */
export function standardInput(): Socket {
  const unread: Buffer[] = [];
  let waiting: ((result: IteratorResult<Buffer>) => void) | undefined;
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  const callback = (length: number) => {
    const value = Buffer.from(buffer.subarray(0, length));
    if (waiting) waiting({ value });
    else unread.push(value);
    waiting = undefined;
  };
  const next = () =>
    new Promise<IteratorResult<Buffer>>((resolve) => {
      if (unread.length > 0) resolve({ value: unread.shift()! });
      else waiting = resolve;
    });
  const socket = new Socket({
    fd: 0,
    writable: false,
    onread: { buffer, callback },
  } as SocketConstructorOpts);
  return Object.assign(socket.resume(), { [Symbol.asyncIterator]: () => ({ next }) });
}
