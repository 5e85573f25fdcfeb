import { plain } from './plain';

/** How many entries are read before other work gets a turn. */
export const ENTRIES_PER_SLICE = 100;

export interface Reference {
  readonly key: string;
  readonly title: string;
  /** Authors and editors. */
  readonly people: string;
}

export type Fields = Record<string, string | undefined>;

export function reference(key: string, { title, booktitle, year, author, editor }: Fields): Reference {
  return {
    key,
    title: plain(title) || plain(booktitle) || plain(year),
    people: `${author ?? ''} ${editor ?? ''}`.replace(/\s+/g, ' ').trim(),
  };
}
