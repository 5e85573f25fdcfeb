import { withoutMarkdown } from './plain';
import { AND, type Reference, reference, unbroken } from './reference';

const textOf = (value: unknown) =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : '';
const fieldsOf = (value: unknown) => Object(value) as Record<string, unknown>;

function nameOf(person: unknown): string {
  if (typeof person === 'string') return person;
  const { literal, family, 'non-dropping-particle': particle, ...rest } = fieldsOf(person);
  const parts = Object.values(rest).map(textOf).join(' ');
  return family ? `${textOf(particle)} ${textOf(family)}, ${parts}` : unbroken(textOf(literal)) || parts;
}

const names = (people: unknown) => [people].flat().map(nameOf).join(AND);

/** A date is a string, a list of dates, or an object with its parts. */
function yearOf(issued: unknown): string {
  const date = [issued].flat()[0];
  const { 'date-parts': parts, year, raw, literal } = fieldsOf(date);
  const text = textOf([parts].flat(2)[0] ?? year ?? raw ?? literal ?? date);
  return /\d{4}/.exec(text)?.[0] ?? text;
}

/** The CSL items of a list, or of an object's `references`. Other data holds none. In YAML, titles are Markdown. */
export function cslItems(data: unknown, isYaml: boolean): Reference[] {
  const list = Array.isArray(data) ? data : fieldsOf(data).references;
  const titleOf = (value: unknown) => (isYaml ? withoutMarkdown(textOf(value)) : textOf([value].flat()[0]));
  return (Array.isArray(list) ? list : [])
    .map(fieldsOf)
    .filter((item) => textOf(item.id).trim() && (item.type || item.title || item.author || item.issued))
    .map((item) =>
      reference(textOf(item.id).trim(), {
        title: titleOf(item.title),
        booktitle: titleOf(item['container-title']),
        year: yearOf(item.issued),
        author: names(item.author),
        editor: names(item.editor),
      }),
    );
}
