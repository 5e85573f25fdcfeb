import { extname } from 'node:path';
import type { Settings } from '../core/source';
import { PROSE_EXTENSIONS } from '../formats';
import { CODE_FILETYPES, type FileType, filetypeOfCode } from '../languages';

const PROSE_TYPES = new Map<string, FileType>(
  Object.entries({ ...PROSE_EXTENSIONS, help: 'txt' }).flatMap(([filetype, extensions]) => {
    const type = { filetype, commentstring: '' };
    return extensions.split(' ').map((extension) => [`.${extension}`, type] as const);
  }),
);

/** What Neovim would make of a file, without a buffer to ask about. */
export function filetypeOf(path: string): FileType | undefined {
  return PROSE_TYPES.get(extname(path).toLowerCase()) ?? filetypeOfCode(path);
}

/** Gives a buffer the type that its extension has here, where the editor knows none. Text is no help file. */
export function withKnownFiletype(settings: Settings): Settings {
  const type = settings.extension && filetypeOf(`file${settings.extension}`);
  return type && type.filetype !== 'help' ? { ...settings, ...type } : settings;
}

export const ALL_FILETYPES = [...Object.keys(PROSE_EXTENSIONS), 'help', ...CODE_FILETYPES];
