// Which of the user's `folds.scm` files make up a language's query, by Neovim's rules.
import { readRegular } from '../files/read';

export interface QueryFiles {
  /** Those that take the place of the language's rules. */
  readonly query?: readonly string[];
  /** Those that say `; extends` and have no other query to add to, and so add to the rules. */
  readonly extension?: readonly string[];
  /** Why they cannot serve. */
  readonly fault?: string;
}

/** The comment lines at a file's top say how it stands to others. */
function readHeader(file: string) {
  const lines = readRegular(file).toString().split('\n');
  const body = lines.findIndex((line) => /^[^;\s]/.test(line));
  const header = lines.slice(0, body < 0 ? undefined : body);
  return {
    file,
    extends: header.some((line) => /^;+\s*extends\s*$/.test(line)),
    parents: header.flatMap((line) => /^;+ *inherits\b(.*)/.exec(line)?.[1]?.match(/\(?\w+/g) ?? []),
  };
}

/** `findAll` gives the files of these names in all folders. A language in brackets is inherited only by the first. */
export function findQueries(name: string, findAll: (...files: string[]) => string[]): QueryFiles {
  const files: string[] = [];
  const seen = new Set<string>();
  let replaces = false;
  let fault: string | undefined;
  const add = (language: string, heir?: string) => {
    if (seen.has(language)) return;
    seen.add(language);
    const found = findAll(`${language}/folds.scm`, `queries/${language}/folds.scm`).map(readHeader);
    if (heir && found.length === 0)
      fault = `${heir} inherits ${language}, and no folder has ${language}/folds.scm`;
    const base = found.find((header) => !header.extends && !header.parents.includes(language));
    replaces ||= base !== undefined && !heir;
    for (const header of found) {
      if (header !== base && !header.extends && !header.parents.includes(language)) continue;
      for (const parent of header.parents)
        if (!heir || !parent.startsWith('(')) add(parent.replace('(', ''), header.file);
      files.push(header.file);
    }
  };
  add(name);
  return files.length === 0 ? {} : { [replaces ? 'query' : 'extension']: files, fault };
}
