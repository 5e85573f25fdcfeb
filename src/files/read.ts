import { readFileSync, statSync } from 'node:fs';
import { decode } from './decode';

const MAX_BYTES = 256 * 1024 * 1024;

export interface Decoding {
  /** The editor's 'fileencodings'. */
  readonly encodings?: string;
  /** Gets a message about a file whose encoding cannot be told. */
  notice(message: string): void;
}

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
 * Nothing for a binary file, a folder or a pipe; throws for one that is unreadable or oversized. The
 * asynchronous calls cost several times as much for files of a document's size.
 */
export function readText(path: string, { encodings = 'utf-8', notice }: Decoding): string | undefined {
  if (!isRegular(path)) return undefined;
  // Node reads UTF-8 in one step, without a buffer.
  const text = /^(?:ucs-bom,)?utf-?8\b/.test(encodings) ? readFileSync(path, 'utf8') : undefined;
  const isClean = text !== undefined && !text.includes('\ufffd') && !text.includes('\0');
  const decoded = isClean ? { text } : decode(readFileSync(path), encodings);
  if (decoded?.isDoubtful) {
    notice(
      `"${path}" is not UTF-8 and looks garbled as Windows-1252; put its encoding in 'fileencodings', before latin1`,
    );
  }
  return decoded?.text.replace(/^\ufeff/, '');
}
