import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { Document, splitLines } from '../core/document';
import { readOutline, sourceInput } from '../core/outline';
import type { Options } from '../core/source';
import { readText } from '../files/read';
import { sourcesFor } from '../sources';
import { SyntaxReader } from '../syntax';
import { filetypeOf } from './filetypes';

const MAX_FILES = 100_000;

export interface Entry {
  readonly filename: string;
  readonly lnum: number;
  readonly level: number;
  readonly title: string;
}

/** The files that a glob names. A linked file counts, but linked folders are not entered: they may loop. */
export async function findFiles(glob: string, cwd: string): Promise<string[]> {
  if (existsSync(resolve(cwd, glob)) && statSync(resolve(cwd, glob)).isFile()) return [resolve(cwd, glob)];
  const { default: fastGlob } = await import('fast-glob');
  const folder = glob.slice(0, glob.lastIndexOf('/', glob.search(/[*?]|$/)) + 1);
  const literal = folder !== '' && existsSync(resolve(cwd, folder));
  const found = await fastGlob(literal ? glob.slice(folder.length) || '**' : glob, {
    cwd: literal ? resolve(cwd, folder) : cwd,
    absolute: true,
    objectMode: true,
    onlyFiles: false,
    caseSensitiveMatch: false,
    followSymbolicLinks: false,
    suppressErrors: true,
    ignore: ['**/node_modules/**', '**/.git/**'],
  });
  const files = found
    .filter(({ dirent }) => dirent.isFile() || dirent.isSymbolicLink())
    .map(({ path }) => path);
  if (files.length > MAX_FILES)
    throw new Error(`"${glob}" matches ${files.length} files, over 100,000; narrow it`);
  return files.sort();
}

/** A file's headings, by the sources that would fold it. `text` is that of a modified buffer. */
export async function headingsOf(
  name: string,
  options: Readonly<Record<string, Options>>,
  text?: string,
): Promise<Entry[]> {
  const type = filetypeOf(name);
  const content = type && (text ?? (await readText(name)));
  if (!type || content === undefined) return [];
  const settings = {
    ...type,
    request: {},
    options: options[type.filetype] ?? {},
    name,
    foldmarker: '{{{,}}}',
    foldnestmax: 20,
    tabstop: 8,
  };
  const sources = new Map(
    [...sourcesFor(settings)].filter(([source]) => /^(markdown|markup|outline|comment|char)$/.test(source)),
  );
  const input = sourceInput(new Document(splitLines(content)), settings);
  const reader = new SyntaxReader();
  const syntax = await reader.read(input, new Set(sources.keys()), [], () => undefined);
  reader.dispose();
  const { sections } = readOutline(sources, { ...input, syntax });
  return sections.map(({ start, depth, heading }) => ({
    filename: name,
    lnum: start + 1,
    level: depth,
    title: heading.title.slice(0, 300),
  }));
}
