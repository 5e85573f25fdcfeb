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
  const tidy = (text = '') => text.replace(/\s+/g, ' ').trim();
  return { key, title: tidy(title || booktitle || year), people: tidy(`${author ?? ''} ${editor ?? ''}`) };
}
