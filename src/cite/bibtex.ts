import { setImmediate as breathe } from 'node:timers/promises';
import { plain, withoutTex } from './plain';
import { ENTRIES_PER_SLICE, type Fields, type Reference, reference, unbroken } from './reference';

const WANTED = new Set(['title', 'booktitle', 'year', 'date', 'author', 'editor', 'crossref']);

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
    const grouped = (part: string) =>
      name === 'author' || name === 'editor' ? part.replace(/(?!^)\{[^{}]*\}/g, unbroken) : part;
    const expand = (part: string) =>
      strings.get(part.toLowerCase()) ?? withoutTex(grouped(part).replace(/^"|"$/g, ''));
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

function readEntry(entry: string, strings: ReadonlyMap<string, string>): Fields | undefined {
  const [head, type = '', key] = /^\s*@(\w+)\s*[{(]\s*([^\s,={}]+)\s*[,})]/.exec(entry) ?? [];
  if (!head || !key || /^(comment|string|preamble)$/i.test(type)) return undefined;
  return { ...Object.fromEntries(readFields(entry, head.length, strings, false)), key };
}

/** The title of one entry, as the completion menu has it. */
export function entryTitle(entry: string): string | undefined {
  const fields = readEntry(entry, new Map());
  return plain(fields?.title || fields?.booktitle) || undefined;
}

/** Each entry is read alone, so that a broken one loses no other. */
export async function bibtex(text: string): Promise<Reference[]> {
  const entries: Fields[] = [];
  const strings = new Map<string, string>();
  for (const entry of entriesIn(text)) {
    if (/^@string\b/i.test(entry))
      for (const [name, value] of readFields(entry, 0, strings, true)) strings.set(name, value);
    const fields = readEntry(entry, strings);
    if (fields && entries.push(fields) % ENTRIES_PER_SLICE === 0) await breathe();
  }
  const byKey = new Map(entries.map((fields) => [fields.key!.toLowerCase(), fields]));
  return entries.map(({ key, title, booktitle, year, date, author, editor, crossref = '' }) => {
    const parent = byKey.get(crossref.trim().toLowerCase()) ?? {};
    return reference(key!, {
      title,
      booktitle: booktitle || parent.title || parent.booktitle,
      year: year ?? date ?? parent.year ?? parent.date,
      author,
      editor: editor ?? parent.editor,
    });
  });
}
