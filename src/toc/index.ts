import { splitLines } from '../core/document';
import type { Section } from '../core/sections';
import type { Options, Settings } from '../core/source';
import { outerFirst, type Range } from '../core/tree';
import { doubtAbout } from '../files/decode';
import { readText } from '../files/read';
import { formatOf } from '../formats';
import type { FileType } from '../languages';
import { Reading } from '../reading';
import { filetypeOf } from '../reading/filetypes';

/** A line of a table of contents. `lnum` counts from 1. */
export interface Entry {
  readonly lnum: number;
  readonly text: string;
}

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
  private readonly byType = new Map<FileType, Settings>();

  constructor(
    private readonly options: Readonly<Record<string, Options>>,
    private readonly encodings?: string,
  ) {}

  /** `text` is that of a modified buffer. */
  async read(path: string, text?: string): Promise<readonly Entry[]> {
    const type = filetypeOf(path);
    const file = type && (text === undefined ? readText(path, this.encodings) : { text });
    if (!type || !file) return [];
    if (formatOf(type.filetype)?.recognises?.(file.text) === false) return [];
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
    const reading = new Reading(this.settingsOf(type), lines);
    const sections = await reading.readSections();
    reading.dispose();
    return contentsOf(sections, reading.input.syntax?.ranges ?? []);
  }

  /** One object a filetype, so that what settings decide is worked out once. */
  private settingsOf(type: FileType): Settings {
    const options = this.options[type.filetype] ?? {};
    const settings = { ...type, request: {}, options, foldmarker: '{{{,}}}', foldnestmax: 20, tabstop: 8 };
    return this.byType.get(type) ?? this.byType.set(type, settings).get(type)!;
  }
}
