import { setImmediate as breathe } from 'node:timers/promises';
import { ENTRIES_PER_SLICE, type Fields, type Reference, reference } from './reference';

const WANTED = new Set(['title', 'booktitle', 'year', 'date', 'author', 'editor']);
/** TeX's accents as combining characters, and its special letters. */
const ACCENTS: Fields = {
  '`': '\u0300',
  "'": '\u0301',
  '^': '\u0302',
  '~': '\u0303',
  '=': '\u0304',
  u: '\u0306',
  '.': '\u0307',
  '"': '\u0308',
  r: '\u030a',
  H: '\u030b',
  v: '\u030c',
  c: '\u0327',
  k: '\u0328',
};
const LETTERS: Fields = {
  ss: 'ß',
  o: 'ø',
  O: 'Ø',
  l: 'ł',
  L: 'Ł',
  ae: 'æ',
  AE: 'Æ',
  oe: 'œ',
  aa: 'å',
  AA: 'Å',
};

function withoutTex(text: string): string {
  const plain = !text.includes('\\')
    ? text
    : text
        .replace(/\\([`'^~=."]|[urHvck](?![a-z]))\s*\{?\\?([a-z])/gi, (all, mark, letter) =>
          ACCENTS[mark] ? (letter + ACCENTS[mark]).normalize() : all,
        )
        .replace(/\\([a-z]+)(\{(?!\}))?/gi, (_, name, argument) =>
          argument ? '' : Object.hasOwn(LETTERS, name) ? LETTERS[name] : name,
        )
        .replace(/\\(?=[&%$_#])/g, '');
  return plain.replace(/[{}]/g, '');
}

/** A value's parts between `#`, and its end: the first comma or closer outside braces and quotes. */
function readValue(text: string, from: number): { parts: string[]; end: number } {
  const parts: string[] = [];
  let [depth, quoted, start, end] = [0, false, from, from];
  for (; end < text.length; end++) {
    const char = text[end]!;
    if (char === '\\') end++;
    else if (char === '{') depth++;
    else if (depth > 0) depth -= char === '}' ? 1 : 0;
    else if (char === '"') quoted = !quoted;
    else if (!quoted && ',})'.includes(char)) break;
    else if (!quoted && char === '#') {
      parts.push(text.slice(start, end));
      start = end + 1;
    }
  }
  return { parts: [...parts, text.slice(start, end)], end };
}

function readFields(
  entry: string,
  from: number,
  strings: ReadonlyMap<string, string>,
  all: boolean,
): Map<string, string> {
  const fields = new Map<string, string>();
  const field = /([\w:-]{1,40})\s*=\s*/g;
  field.lastIndex = from;
  for (let match = field.exec(entry); match; match = field.exec(entry)) {
    const [name, { parts, end }] = [match[1]!.toLowerCase(), readValue(entry, field.lastIndex)];
    const expand = (part: string) =>
      strings.get(part.toLowerCase()) ?? withoutTex(part.replace(/^"|"$/g, ''));
    if (all || WANTED.has(name)) fields.set(name, parts.map((part) => expand(part.trim())).join(''));
    field.lastIndex = end;
  }
  return fields;
}

function* entriesIn(text: string): Generator<string> {
  let start = text.length;
  for (const { index, 0: indent } of text.matchAll(/^[ \t]*(?=@\w+\s*[{(])/gm)) {
    yield text.slice(start, index);
    start = index + indent.length;
  }
  yield text.slice(start);
}

/** Each entry is read alone, so that a broken one loses no other. */
export async function bibtex(text: string): Promise<Reference[]> {
  const references: Reference[] = [];
  const strings = new Map<string, string>();
  for (const entry of entriesIn(text)) {
    if (/^@string\b/i.test(entry))
      for (const [name, value] of readFields(entry, 0, strings, true)) strings.set(name, value);
    const [head, type = '', key] = /^@(\w+)\s*[{(]\s*([^\s,={}]+)\s*[,})]/.exec(entry) ?? [];
    if (!head || !key || /^(comment|string|preamble)$/i.test(type)) continue;
    const fields = Object.fromEntries(readFields(entry, head.length, strings, false));
    if (references.push(reference(key, { year: fields.date, ...fields })) % ENTRIES_PER_SLICE === 0)
      await breathe();
  }
  return references;
}
