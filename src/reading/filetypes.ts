import { extname } from 'node:path';
import type { Settings } from '../core/source';
import { FORMATS, formatOf } from '../formats';
import { CODE_FILETYPES, type FileType, filetypeOfCode } from '../languages';
import { words } from '../languages/language';

const PROSE_TYPES = new Map<string, FileType>(
  [...FORMATS].flatMap(([filetype, { filetypes }]) => {
    const type = { filetype, commentstring: '' };
    return words(filetypes[filetype]).map((extension) => [`.${extension}`, type] as const);
  }),
);

/** What Neovim would make of a file, without a buffer to ask about. */
export function filetypeOf(path: string): FileType | undefined {
  return PROSE_TYPES.get(extname(path).toLowerCase()) ?? filetypeOfCode(path);
}

/** Gives a buffer the type that its extension has here, where the editor knows none. */
export function withKnownFiletype(settings: Settings): Settings {
  const type = settings.extension && filetypeOf(`file${settings.extension}`);
  return type && !formatOf(type.filetype)?.recognises ? { ...settings, ...type } : settings;
}

export const ALL_FILETYPES = [
  ...new Set([...PROSE_TYPES.values()].map(({ filetype }) => filetype)),
  ...CODE_FILETYPES,
];
