import { Document, splitLines } from '../core/document';
import { readFolding, sourceInput } from '../core/folding';
import { findSections, type Section } from '../core/sections';
import type { Options, Settings, Source, SourceInput } from '../core/source';
import { outerFirst, type Range } from '../core/tree';
import { doubtAbout } from '../files/decode';
import { readText } from '../files/read';
import { formatOf } from '../formats';
import type { FileType } from '../languages';
import { filetypeOf } from '../reading/filetypes';
import { SyntaxReader } from '../reading/syntax';
import { sourcesFor } from '../sources';

/** A line of a table of contents. `lnum` counts from 1. */
export interface Entry {
  readonly lnum: number;
  readonly text: string;
}

/** Those with headings, and the one whose blocks bound the headings of code. */
const HEADING_SOURCES = new Set(['markdown', 'markup', 'outline', 'comment', 'char', 'syntax']);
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
  /** About the first file whose entries may be garbled. */
  doubt: string | undefined;
  private readonly byType = new Map<FileType, { settings: Settings; sources: Map<string, Source> }>();

  constructor(
    private readonly options: Readonly<Record<string, Options>>,
    private readonly encodings?: string,
  ) {}

  /** `text` is that of a modified buffer. */
  async read(path: string, text?: string): Promise<readonly Entry[]> {
    const type = filetypeOf(path);
    const file = type && (text === undefined ? readText(path, this.encodings) : { text });
    if (!type || !file) return [];
    if (type.filetype === 'help' && !HELP_MODELINE.test(file.text.slice(-500))) return [];
    const lines = splitLines(file.text.includes('\n') ? file.text : file.text.replaceAll('\r', '\n'));
    const entries = await this.readLines(type, lines);
    this.doubt ??= doubtAbout(
      path,
      file,
      entries.map((listed) => listed.text),
    );
    return entries;
  }

  private async readLines(type: FileType, lines: string[]): Promise<Entry[]> {
    const { settings, sources } = this.byType.get(type) ?? this.prepare(type);
    const input = sourceInput(new Document(lines), settings);
    if (formatOf(type.filetype)) return contentsOf(readSections(sources, input), []);
    const reader = new SyntaxReader();
    const syntax = await reader.read(input, new Set([...sources.keys(), 'syntax']), () => undefined);
    reader.dispose();
    return contentsOf(readFolding(sources, { ...input, syntax }).sections, syntax?.ranges ?? []);
  }

  private prepare(type: FileType) {
    const options = this.options[type.filetype] ?? {};
    const settings = { ...type, request: {}, options, foldmarker: '{{{,}}}', foldnestmax: 20, tabstop: 8 };
    const sources = new Map([...sourcesFor(settings)].filter(([source]) => HEADING_SOURCES.has(source)));
    this.byType.set(type, { settings, sources });
    return { settings, sources };
  }
}

/** Spares a document the making of its folds. */
function readSections(sources: ReadonlyMap<string, Source>, input: SourceInput): Section[] {
  return [...sources]
    .flatMap(([name, read]) =>
      findSections(name, read(input).headings ?? [], input.lines, input.settings.tabstop),
    )
    .sort((a, b) => a.start - b.start);
}
