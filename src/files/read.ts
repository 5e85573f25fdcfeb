import { isUtf8 } from 'node:buffer';
import { open } from 'node:fs/promises';

const MAX_BYTES = 256 * 1024 * 1024;

/** By the byte-order mark, else as UTF-8, else as Latin-1 like Neovim. Nothing for a binary file. */
export function decode(bytes: Buffer): string | undefined {
  const even = bytes.subarray(2, bytes.length - (bytes.length % 2));
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return even.toString('utf16le');
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return Buffer.from(even).swap16().toString('utf16le');
  if (bytes.subarray(0, 8000).includes(0)) return undefined;
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1').replace(/^\ufeff/, '');
}

/** Throws for a file that is unreadable or oversized. */
export async function readText(path: string): Promise<string | undefined> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    if (size > MAX_BYTES) throw new Error('over 256 MB');
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(size), 0, size, 0);
    return decode(buffer.subarray(0, bytesRead));
  } finally {
    await file.close();
  }
}
