import { extname } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import { bibtex } from './bibtex';
import { ENTRIES_PER_SLICE, type Fields, type Reference, reference } from './reference';

const RIS_TAGS: Fields = {
  ID: 'id',
  TI: 'title',
  T1: 'title',
  BT: 'booktitle',
  T2: 'booktitle',
  PY: 'year',
  Y1: 'year',
  AU: 'author',
  A1: 'author',
  ED: 'editor',
  A2: 'editor',
};

async function ris(text: string): Promise<Reference[]> {
  const references: Reference[] = [];
  for (const record of text.split(/^(?=TY\s{1,2}-)/im)) {
    const fields: Fields = {};
    let name: string | undefined;
    for (const line of record.split('\n')) {
      const [, tag, value = line] = /^([A-Z][A-Z\d])\s{1,2}[-–](.*)/i.exec(line) ?? [];
      if (tag) name = RIS_TAGS[tag.toUpperCase()];
      if (name) fields[name] = `${fields[name] ?? ''} ${value}`;
    }
    if (fields.id && references.push(reference(fields.id.trim(), fields)) % ENTRIES_PER_SLICE === 0)
      await breathe();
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
  let fields: Fields = {};
  const onText = (value: string) => {
    const own = path.includes('relatedItem') ? 'booktitle' : 'title';
    const name = { title: own, namePart: 'author', dateIssued: 'year' }[path.at(-1) ?? ''];
    if (name) fields[name] = `${fields[name] ?? ''} ${value}`;
  };
  parser.on('error', () => undefined);
  parser.on('text', onText);
  parser.on('cdata', onText);
  parser.on('opentag', ({ name, attributes }) => {
    path.push(name.replace(/.*:/, ''));
    if (path.at(-1) === 'mods') fields = { id: attributes.ID ?? attributes.id };
  });
  parser.on('closetag', () => {
    if (path.pop() === 'mods' && fields.id) references.push(reference(fields.id, fields));
  });
  for (let at = 0; at < text.length; at += XML_PER_SLICE) {
    parser.write(text.slice(at, at + XML_PER_SLICE));
    await breathe();
  }
  parser.close();
  return references;
}

/** JSON that is no list of CSL items holds no references. */
function cslJson(text: string): Reference[] {
  const data = JSON.parse(text);
  const names = (people: unknown) =>
    [people]
      .flat()
      .flatMap((person) => Object.values(person ?? {}))
      .join(' ');
  return (Array.isArray(data) ? data : [])
    .filter((item) => item?.id !== undefined && (item.type || item.title || item.author || item.issued))
    .map(({ id, title, author, editor, issued, 'container-title': container }) => {
      const year = String(issued?.['date-parts']?.[0]?.[0] ?? '');
      return reference(String(id), {
        title: String(title ?? container ?? ''),
        year,
        author: names(author),
        editor: names(editor),
      });
    });
}

const FORMATS: Readonly<Record<string, (text: string) => Reference[] | Promise<Reference[]>>> = {
  '.bib': bibtex,
  '.bibtex': bibtex,
  '.biblatex': bibtex,
  '.ris': ris,
  '.mods': mods,
  '.xml': mods,
  '.json': cslJson,
};

export function parserFor(path: string): (typeof FORMATS)[string] | undefined {
  return FORMATS[extname(path).toLowerCase()];
}
