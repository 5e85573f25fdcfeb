import { splitLines } from '../core/document';
import type { Options, Settings } from '../core/source';
import { indexFrom, spanAt } from '../core/spans';
import { doubtAbout } from '../files/decode';
import { readText } from '../files/read';
import { formatOf } from '../formats';
import type { FileType } from '../languages';
import { Reading } from '../reading';
import { filetypeOf } from '../reading/filetypes';
import { isData, type Outline, type OutlineEntry, stopOf } from '../reading/outline';

/** A line of a table of contents. `lnum` counts from 1. */
export interface Listed {
  readonly lnum: number;
  readonly text: string;
}

const TITLE_LENGTH = 300;
const DATA_LEVELS = 2;

/** All entries, but of data the first levels only. */
const isListed = (entry: OutlineEntry) => !isData(entry) || entry.level <= DATA_LEVELS;

export function contentsOf(outline: Outline): Listed[] {
  return outline.filter(isListed).map((entry) => ({
    lnum: stopOf(entry) + 1,
    // The cut may leave half a character.
    text: `${'#'.repeat(entry.level)} ${entry.name.slice(0, TITLE_LENGTH).replace(/[\0\p{Cs}]/gu, '')}`,
  }));
}

/** The number of the line of contents for the entry around a line of the text, else for the one above it. */
export function listedAt(outline: Outline, line: number): number {
  const listed = outline.filter(isListed);
  const around = spanAt(listed, line);
  return around ? listed.indexOf(around) + 1 : Math.max(indexFrom(listed, line), 1);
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
  async read(path: string, text?: string): Promise<readonly Listed[]> {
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

  private async readLines(type: FileType, lines: string[]): Promise<Listed[]> {
    const reading = new Reading(this.settingsOf(type), lines);
    const outline = await reading.outlineAlone();
    reading.dispose();
    return contentsOf(outline);
  }

  /** One object a filetype, so that what settings decide is worked out once. */
  private settingsOf(type: FileType): Settings {
    const known = this.byType.get(type);
    if (known) return known;
    const options = this.options[type.filetype] ?? {};
    const settings = { ...type, request: {}, options, foldmarker: '{{{,}}}', foldnestmax: 20, tabstop: 8 };
    this.byType.set(type, settings);
    return settings;
  }
}
