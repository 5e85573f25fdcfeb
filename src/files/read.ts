import { isUtf8 } from 'node:buffer';
import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';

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
  return (isUtf8(bytes) ? bytes.toString() : decodeLegacy(bytes)).replace(/^\ufeff/, '');
}

/**
 * Nothing for a binary file or a folder; throws for one that is unreadable or oversized. The asynchronous
 * calls cost four times as much for files of a document's size.
 */
export function readText(path: string): string | undefined {
  // A named pipe would block.
  const file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = fstatSync(file);
    if (stats.size > MAX_BYTES) throw new Error('over 256 MB');
    if (!stats.isFile()) return undefined;
    const bytes = Buffer.allocUnsafe(stats.size);
    return decode(bytes.subarray(0, readSync(file, bytes, 0, stats.size, 0)));
  } finally {
    closeSync(file);
  }
}
