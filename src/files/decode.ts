// Bytes to text, as Neovim would by 'fileencodings'.
import { isUtf8 } from 'node:buffer';

export interface Decoded {
  readonly text: string;
  /** Read as Western text for want of a better encoding, and it does not look it. */
  readonly isDoubtful?: boolean;
}

/** Vim's names, where the Encoding Standard has others. That reads `latin1` as Windows-1252 too. */
const LABELS: Readonly<Record<string, string>> = {
  cp932: 'shift_jis',
  japan: 'euc-jp',
  eucjp: 'euc-jp',
  cp936: 'gbk',
  'euc-cn': 'gbk',
  prc: 'gbk',
  cp949: 'euc-kr',
  korea: 'euc-kr',
  cp950: 'big5',
  taiwan: 'big5',
  cp874: 'windows-874',
  macroman: 'macintosh',
  ansi: 'latin1',
};

/** Nothing if the bytes are not valid in this encoding, or if it is unknown here. */
function decodeAs(bytes: Buffer, name: string): string | undefined {
  const label = name.toLowerCase().replace(/^[28]b(?:it|yte)-/, '');
  try {
    const decoder = new TextDecoder(LABELS[label] ?? label, { fatal: true });
    // In one step, some versions of Node take Windows-1252 for Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function decodeUtf32(bytes: Buffer, isLittle: boolean): string {
  let text = '';
  for (let at = 4; at + 4 <= bytes.length; at += 4) {
    const code = isLittle ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }
  return text;
}

/** UTF-16 and UTF-32 by their byte-order mark, or UTF-16 by the zero halves of its ASCII. Else it is binary. */
function decodeWide(bytes: Buffer): string | undefined {
  const mark = bytes.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') return decodeUtf32(bytes, mark === 'fffe0000');
  const head = bytes.toString('latin1', 0, 16);
  const even = bytes.subarray(0, bytes.length - (bytes.length % 2));
  if (mark.startsWith('fffe') || /^(?:[\t-~]\0){4}/.test(head)) return even.toString('utf16le');
  if (mark.startsWith('feff') || /^(?:\0[\t-~]){4}/.test(head))
    return Buffer.from(even).swap16().toString('utf16le');
  return undefined;
}

function withStrayBytes(bytes: Buffer): string | undefined {
  const text = bytes.toString();
  const count = (regex: RegExp) => text.length - text.replace(regex, '').length;
  return count(/[\u0080-\ufffc]/g) > count(/\ufffd/g) ? text : undefined;
}

/** What Western text has not: unassigned codes, runs of accented letters and signs, or a sign inside a word. */
const FOREIGN =
  /[\u0080-\u009fƒ]|[^\0-\x7f\u00a0«»·\u2013-\u2026]{3}|(?:[^\0-\x7f\u00a0][@-~]?){5}|\p{L}[¡-¨¬¯±³¶¸¹¼-¿]\p{Ll}/u;

/** Nothing for a binary file. `encodings` is a value of 'fileencodings'. */
export function decode(bytes: Buffer, encodings: string): Decoded | undefined {
  if (/^(?:fffe|feff)/.test(bytes.toString('hex', 0, 2)) || bytes.subarray(0, 8000).includes(0)) {
    const text = decodeWide(bytes);
    return text === undefined ? undefined : { text };
  }
  if (bytes.toString('hex', 0, 3) === 'efbbbf') return { text: bytes.toString() };
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(bytes.toString('latin1', 0, 100))?.[1];
  const own = declared && !isUtf8(bytes) && decodeAs(bytes, declared);
  if (own) return { text: own };

  for (const name of encodings.split(',')) {
    if (/^(?:latin1|iso-?8859-1)$/i.test(name)) break;
    // Without a zero byte, it is none of the wide ones.
    const text = /^(?:ucs|utf-?[13]|unicode)/i.test(name)
      ? undefined
      : decodeAs(bytes, name === 'default' ? 'utf-8' : name);
    if (text !== undefined) return { text };
  }
  const utf8 = isUtf8(bytes) ? bytes.toString() : withStrayBytes(bytes);
  if (utf8 !== undefined) return { text: utf8 };
  const text = decodeAs(bytes, 'latin1') ?? bytes.toString('latin1');
  return { text, isDoubtful: FOREIGN.test(text) };
}

/** A message, if what the user is shown of a file may be garbled. */
export function doubtAbout(
  path: string,
  { isDoubtful }: Decoded,
  shown: readonly string[],
): string | undefined {
  if (shown.some((text) => text.includes('\ufffd')))
    return `"${path}" has bytes that are no text, shown as \ufffd; mend them`;
  if (!isDoubtful || !shown.some((text) => /[^ -~]/.test(text))) return undefined;
  return `"${path}" is not UTF-8 and looks garbled as Windows-1252; put its encoding in 'fileencodings', before latin1`;
}
