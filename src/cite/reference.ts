import { plain } from './plain';

/** How many entries are read before other work gets a turn. */
export const ENTRIES_PER_SLICE = 100;

export interface Reference {
  readonly key: string;
  readonly title: string;
  /** Authors and editors. */
  readonly people: string;
  /** As a text would cite it: `Doe & Roe 2020`, or `Doe et al. 2020`. */
  readonly credit: string;
}

export type Fields = Record<string, string | undefined>;

/** Parts the names in `author` and `editor`, as in BibTeX. */
export const AND = ' and ';

/** Keeps the words of a name together, as those of an institution. */
export const unbroken = (name: string) => name.replace(/\s+/g, '\u00a0');

/** Of `van Doe, Jo` or `Jo van Doe`. */
function familyName(name: string): string {
  if (name.includes(',')) return plain(name.slice(0, name.indexOf(',')));
  const words = name.trim().split(' ');
  const particle = words.findIndex((word) => /^\p{Ll}/u.test(word));
  return plain(words.slice(particle).join(' '));
}

function credited(people = ''): string {
  const names = people.replace(/[ \t\n]+/g, ' ').split(AND, 4);
  const [first = '', second, third] = names.map(familyName).filter(Boolean);
  if (third || second === 'others') return `${first} et al.`;
  return second ? `${first} & ${second}` : first;
}

export function reference(key: string, { title, booktitle, year, author, editor }: Fields): Reference {
  return {
    key,
    title: plain(title) || plain(booktitle),
    credit: `${credited(author) || credited(editor)} ${/\d{4}/.exec(year ?? '')?.[0] ?? plain(year)}`.trim(),
    people: `${author ?? ''} ${editor ?? ''}`.replaceAll(AND, ' ').replace(/\s+/g, ' ').trim(),
  };
}
