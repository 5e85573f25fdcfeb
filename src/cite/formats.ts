import { extname } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import { bibtex } from './bibtex';
import { cslItems } from './csl';
import { AND, ENTRIES_PER_SLICE, type Fields, type Reference, reference, unbroken } from './reference';
import { readYaml } from './yaml';

const RIS_TAGS: Fields = {
  ID: 'id',
  TI: 'title',
  T1: 'title',
  CT: 'title',
  BT: 'booktitle',
  T2: 'booktitle',
  PY: 'year',
  Y1: 'year',
  AU: 'author',
  A1: 'author',
  ED: 'editor',
  A2: 'editor',
};

/** A record's tags with their values, which may go on over lines. */
function risTags(record: string): [tag: string, value: string][] {
  const tags: [string, string][] = [];
  for (const line of record.split('\n')) {
    const [, tag, value = ''] = /^([A-Z][A-Z\d])\s{1,2}[-–](.*)/i.exec(line) ?? [];
    if (tag) tags.push([tag.toUpperCase(), value.trim()]);
    else if (tags.length > 0 && line.trim() !== '') tags.at(-1)![1] += ` ${line.trim()}`;
  }
  return tags;
}

/** As pandoc does: each author's first word and the year, joined by `_`. */
function madeKey(tags: readonly [string, string][]): string {
  const values = (name: string) => tags.filter(([tag]) => RIS_TAGS[tag] === name).map(([, value]) => value);
  const authors = values('author').map((author) => /^[^,\s]*/.exec(author)![0]);
  return [authors.join('_'), ...values('year')].join('_');
}

async function ris(text: string): Promise<Reference[]> {
  const references: Reference[] = [];
  const repeats = new Map<string, number>();
  for (const tags of text.split(/^(?=TY\s{1,2}-)/im).map(risTags)) {
    const fields: Fields = {};
    for (const [tag, value] of tags) {
      const name = RIS_TAGS[tag];
      if (name === 'author' || name === 'editor') fields[name] = (fields[name] ?? '') + AND + value;
      else if (name) fields[name] ||= value;
    }
    const key = fields.id || madeKey(tags);
    if (key === '') continue;
    // Pandoc tells equal keys apart by a, b, c from the second on.
    const count = repeats.get(key) ?? 0;
    repeats.set(key, count + 1);
    const letter = count > 0 ? String.fromCodePoint(96 + count) : '';
    if (references.push(reference(key + letter, fields)) % ENTRIES_PER_SLICE === 0) await breathe();
  }
  return references;
}

const XML_PER_SLICE = 64 * 1024;

async function mods(text: string): Promise<Reference[]> {
  if (!/<(\w+:)?mods/.test(text)) return [];
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser();
  const references: Reference[] = [];
  const path: string[] = [];
  /** The `type` attribute of each element of the path. */
  const types: (string | undefined)[] = [];
  let fields: Fields = {};
  let person = '';
  const onText = (value: string) => {
    const own = path.includes('relatedItem') ? 'booktitle' : 'title';
    const name = { title: own, dateIssued: 'year' }[path.at(-1) ?? ''];
    if (name) fields[name] = `${fields[name] ?? ''} ${value}`;
    if (path.at(-1) !== 'namePart') return;
    if (types.at(-1) === 'family') person = `${value}, ${person}`;
    else if (types.at(-2) === 'corporate') person += unbroken(` ${value}`);
    else if (types.at(-1) !== 'date') person += ` ${value}`;
  };
  parser.on('error', () => undefined);
  parser.on('text', onText);
  parser.on('cdata', onText);
  parser.on('opentag', ({ name, attributes }) => {
    path.push(name.slice(name.lastIndexOf(':') + 1));
    types.push(attributes.type);
    if (path.at(-1) === 'mods') fields = { id: attributes.ID ?? attributes.id };
  });
  parser.on('closetag', () => {
    const closed = path.pop();
    types.pop();
    if (closed === 'mods' && fields.id) references.push(reference(fields.id, fields));
    if (closed !== 'name') return;
    const role = path.at(-1) === 'mods' ? 'author' : 'editor';
    fields[role] = (fields[role] ?? '') + AND + person;
    person = '';
  });
  for (let at = 0; at < text.length; at += XML_PER_SLICE) {
    parser.write(text.slice(at, at + XML_PER_SLICE));
    await breathe();
  }
  parser.close();
  return references;
}

async function cslYaml(text: string, complain: (fault: string) => void): Promise<Reference[]> {
  if (!/\bid["']?\s*:/.test(text)) return [];
  const { data, fault } = await readYaml(text, ['references']);
  if (fault) complain(fault);
  return cslItems(data, true);
}

/** Throws if nothing can be read, and complains if only a part cannot. */
type Parser = (text: string, complain: (fault: string) => void) => Reference[] | Promise<Reference[]>;

const FORMATS: Readonly<Record<string, Parser>> = {
  '.bib': bibtex,
  '.bibtex': bibtex,
  '.biblatex': bibtex,
  '.ris': ris,
  '.mods': mods,
  '.xml': mods,
  '.json': (text) => cslItems(JSON.parse(text), false),
  '.yaml': cslYaml,
  '.yml': cslYaml,
};

export function parserFor(path: string): Parser | undefined {
  return FORMATS[extname(path).toLowerCase()];
}
