import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';

const MAX_BYTES = 256 * 1024 * 1024;

/** For text that is not all UTF-8: by its XML declaration, else as UTF-8 with a stray byte, else as Latin-1. */
function decodeLegacy(bytes: Buffer): string {
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(bytes.toString('latin1', 0, 100))?.[1];
  if (declared) return new TextDecoder(declared).decode(bytes);
  const text = bytes.toString('utf8');
  const count = (regex: RegExp) => text.length - text.replace(regex, '').length;
  return count(/[\u0080-\ufffc]/g) > count(/\ufffd/g) ? text : bytes.toString('latin1');
}

/** Nothing for a binary file. */
function decode(bytes: Buffer): string | undefined {
  const even = () => bytes.subarray(2, bytes.length - (bytes.length % 2));
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return even().toString('utf16le');
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return Buffer.from(even()).swap16().toString('utf16le');
  if (bytes.subarray(0, 8000).includes(0)) return undefined;
  return isUtf8(bytes) ? bytes.toString() : decodeLegacy(bytes);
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
export function readText(path: string): string | undefined {
  if (!isRegular(path)) return undefined;
  // Node reads UTF-8 in one step, without a buffer.
  const text = readFileSync(path, 'utf8');
  return (text.includes('\ufffd') || text.includes('\0') ? decode(readFileSync(path)) : text)?.replace(
    /^\ufeff/,
    '',
  );
}
