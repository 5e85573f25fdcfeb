import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { Document, splitLines } from '../core/document';
import { sourceInput } from '../core/outline';
import { findSections, type Section } from '../core/sections';
import type { Options, Settings, Source, SourceInput } from '../core/source';
import { readText } from '../files/read';
import { sourcesFor } from '../sources';
import { isMarkdown } from '../sources/markdown';
import { SyntaxReader } from '../syntax';
import { type FileType, filetypeOf } from './filetypes';

const MAX_FILES = 100_000;

/** Some of a file's headings, as quickfix entries: their lines from 1, and their texts. */
export type Entries = readonly [file: string, lnums: readonly number[], texts: readonly string[]];

const HEADING_SOURCES = new Set(['markdown', 'markup', 'outline', 'comment', 'char']);
const HELP_MODELINE = /\b(?:ft|filetype)=help\b/;
const TITLE_LENGTH = 300;

/** A heading as a line of a list. */
export function entryText({ depth, heading }: Section): string {
  // The cut may leave half a character.
  return `${'#'.repeat(depth)} ${heading.title.slice(0, TITLE_LENGTH).replace(/[\0\p{Cs}]/gu, '')}`;
}

/** The files that a glob names. A linked file counts, but linked folders are not entered: they may loop. */
export async function findFiles(glob: string, cwd: string): Promise<string[]> {
  const named = existsSync(resolve(cwd, glob)) && statSync(resolve(cwd, glob));
  if (named && !named.isDirectory()) return [resolve(cwd, glob)];
  const { default: fastGlob } = await import('fast-glob');
  // A folder that exists is taken literally, brackets and all.
  const folder = named ? glob : glob.slice(0, glob.lastIndexOf('/', glob.search(/[*?]|$/)) + 1);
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

/** Reads files' sections by the sources that would fold them. */
export class SectionReader {
  private readonly byType = new Map<FileType, { settings: Settings; sources: Map<string, Source> }>();

  constructor(private readonly options: Readonly<Record<string, Options>>) {}

  /** `text` is that of a modified buffer. */
  async read(path: string, text?: string): Promise<readonly Section[]> {
    const type = filetypeOf(path);
    const content = type && (text ?? readText(path));
    if (!type || content === undefined) return [];
    if (type.filetype === 'help' && !HELP_MODELINE.test(content.slice(-500))) return [];
    const { settings, sources } = this.byType.get(type) ?? this.prepare(type);
    const input = sourceInput(new Document(splitLines(content)), settings);
    if (isMarkdown(type.filetype)) return readSections(sources, input);
    const reader = new SyntaxReader();
    const syntax = await reader.read(input, new Set(sources.keys()), () => undefined);
    reader.dispose();
    return readSections(sources, { ...input, syntax });
  }

  private prepare(type: FileType) {
    const options = this.options[type.filetype] ?? {};
    const settings = { ...type, request: {}, options, foldmarker: '{{{,}}}', foldnestmax: 20, tabstop: 8 };
    const sources = new Map([...sourcesFor(settings)].filter(([source]) => HEADING_SOURCES.has(source)));
    this.byType.set(type, { settings, sources });
    return { settings, sources };
  }
}

function readSections(sources: ReadonlyMap<string, Source>, input: SourceInput): Section[] {
  return [...sources]
    .flatMap(([name, read]) =>
      findSections(name, read(input).headings ?? [], input.lines, input.settings.tabstop),
    )
    .sort((a, b) => a.start - b.start);
}
