import { extname } from 'node:path';
import { bibtex } from './bibtex';
import { type Fields, type Reference, reference } from './reference';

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

function ris(text: string): Reference[] {
  return text.split(/^(?=TY {1,2}-)/im).flatMap((record) => {
    const fields: Fields = {};
    let name: string | undefined;
    for (const line of record.split(/\r?\n/)) {
      const [, tag, value = line] = /^([A-Z][A-Z\d]) {1,2}-(.*)/i.exec(line) ?? [];
      if (tag) name = RIS_TAGS[tag.toUpperCase()];
      if (name) fields[name] = `${fields[name] ?? ''} ${value}`;
    }
    return fields.id ? [reference(fields.id.trim(), fields)] : [];
  });
}

async function mods(text: string): Promise<Reference[]> {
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
  parser.write(text).close();
  return references;
}

/** JSON that is no list of CSL items holds no references. */
function cslJson(text: string): Reference[] {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    return [];
  }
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
