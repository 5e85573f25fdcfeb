import { Document, splitLines } from '../core/document';
import { sourceInput } from '../core/outline';
import { findSections, type Section } from '../core/sections';
import type { Options, Settings, Source, SourceInput } from '../core/source';
import { outerFirst, type Range } from '../core/tree';
import { type Decoding, readText } from '../files/read';
import type { FileType } from '../languages';
import { sourcesFor } from '../sources';
import { formatOf } from '../sources/formats';
import { SyntaxReader } from '../syntax';
import { filetypeOf } from './filetypes';

/** A line of a table of contents. `lnum` counts from 1. */
export interface Entry {
  readonly lnum: number;
  readonly text: string;
}

const HEADING_SOURCES = new Set(['markdown', 'markup', 'outline', 'comment', 'char']);
const HELP_MODELINE = /\b(?:ft|filetype)=help\b/;
const TITLE_LENGTH = 300;

function entry(line: number, depth: number, title: string): Entry {
  // The cut may leave half a character.
  return {
    lnum: line + 1,
    text: `${'#'.repeat(depth)} ${title.slice(0, TITLE_LENGTH).replace(/[\0\p{Cs}]/gu, '')}`,
  };
}

/** The headings; where there are none, the classes and functions that have a name. */
export function contentsOf(sections: readonly Section[], ranges: readonly Range[]): Entry[] {
  if (sections.length > 0)
    return sections.map(({ depth, heading }) => entry(heading.line, depth, heading.title));
  const ends: number[] = [];
  return ranges
    .filter(({ kind, name }) => name && (kind === 'class' || kind === 'function'))
    .sort(outerFirst)
    .map(({ start, end, name }) => {
      while (ends.length > 0 && ends.at(-1)! < start) ends.pop();
      return entry(start, ends.push(end), name!);
    });
}

/** Reads files by the sources that would fold them. */
export class ContentsReader {
  private readonly byType = new Map<FileType, { settings: Settings; sources: Map<string, Source> }>();

  constructor(
    private readonly options: Readonly<Record<string, Options>>,
    private readonly decoding: Decoding,
  ) {}

  /** `text` is that of a modified buffer. */
  async read(path: string, text?: string): Promise<readonly Entry[]> {
    const type = filetypeOf(path);
    let doubt = '';
    const content =
      type && (text ?? readText(path, { ...this.decoding, notice: (message) => (doubt = message) }));
    if (!type || content === undefined) return [];
    if (type.filetype === 'help' && !HELP_MODELINE.test(content.slice(-500))) return [];
    const lines = splitLines(content.includes('\n') ? content : content.replaceAll('\r', '\n'));
    const entries = await this.readLines(type, lines);
    if (doubt && entries.some((listed) => /[^ -~]/.test(listed.text))) this.decoding.notice(doubt);
    return entries;
  }

  private async readLines(type: FileType, lines: string[]): Promise<Entry[]> {
    const { settings, sources } = this.byType.get(type) ?? this.prepare(type);
    const input = sourceInput(new Document(lines), settings);
    if (formatOf(type.filetype)) return contentsOf(readSections(sources, input), []);
    const reader = new SyntaxReader();
    const syntax = await reader.read(input, new Set([...sources.keys(), 'syntax']), () => undefined);
    reader.dispose();
    return contentsOf(readSections(sources, { ...input, syntax }), syntax?.ranges ?? []);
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
