import { basename, extname } from 'node:path';
import { commentStyles } from '../core/comments';
import * as all from './all';
import { type Language, words } from './language';

export const LANGUAGES: readonly Language[] = Object.values(all);

export interface FileType {
  readonly filetype: string;
  readonly commentstring: string;
}

const byName = new Map<string, Language>();
const byFile = new Map<string, FileType>();
const byFence = new Map<string, Language>();
for (const language of LANGUAGES) {
  byName.set(language.name, language);
  for (const fence of words(language.fences)) byFence.set(fence, language);
  for (const [filetype, files] of Object.entries(language.filetypes)) {
    const type = { filetype, commentstring: language.commentstring };
    byName.set(filetype, language);
    for (const file of words(files)) {
      byFile.set(file, type);
      if (file.startsWith('.')) byFence.set(file.slice(1), language);
    }
  }
}

/** The language of a filetype, also of a compound one such as `yaml.ansible`. */
export function languageOf(filetype: string): Language | undefined {
  return filetype
    .split('.')
    .map((part) => byName.get(part))
    .find(Boolean);
}

/** All that starts a comment in a buffer. */
export function commentLeaders({ filetype, commentstring }: FileType): string[] {
  return [
    ...commentStyles(commentstring).map(({ leader }) => leader),
    ...words(languageOf(filetype)?.leaders),
  ];
}

/** The language that a code fence or a `lang` attribute names. */
export function languageOfFence(name: string): Language | undefined {
  return byName.get(name) ?? byFence.get(name);
}

/** What Neovim would make of a file of code, without a buffer to ask about. One object serves a filetype. */
export function filetypeOfCode(path: string): FileType | undefined {
  return byFile.get(basename(path)) ?? byFile.get(extname(path).toLowerCase());
}

/** All that `filetypeOfCode` can give. */
export const CODE_FILETYPES = [...new Set([...byFile.values()].map(({ filetype }) => filetype))];
