import { readFileSync, statSync } from 'node:fs';
import { type Decoded, decode } from './decode';

const MAX_BYTES = 256 * 1024 * 1024;

/** Reading a pipe or a device may never end. Throws for a file that is missing or oversized. */
function isRegular(path: string): boolean {
  const stats = statSync(path);
  if (stats.size > MAX_BYTES) throw new Error('over 256 MB');
  return stats.isFile();
}

/** Throws for anything but a readable, regular file of at most 256 MB. */
export function readRegular(path: string): Buffer {
  if (!isRegular(path)) throw new Error(`${path} is not a regular file`);
  return readFileSync(path);
}

/**
 * Nothing for a folder or a pipe; throws for a file that is binary, unreadable or oversized. The
 * asynchronous calls cost several times as much for files of a document's size.
 */
export function readText(path: string, encodings = 'utf-8'): Decoded | undefined {
  if (!isRegular(path)) return undefined;
  // Node reads UTF-8 in one step, without a buffer.
  const text = /^(?:ucs-bom,)?utf-?8\b/.test(encodings) ? readFileSync(path, 'utf8') : undefined;
  const isClean = text !== undefined && !text.includes('\ufffd') && !text.includes('\0');
  const decoded = isClean ? { text } : decode(readFileSync(path), encodings);
  if (!decoded) throw new Error('it is no text file');
  return { ...decoded, text: decoded.text.replace(/^\ufeff/, '') };
}
