import type { Entry, Trial } from './entries';
import type { BlockReader } from './scan';
import type { Heading, SectionOptions } from './sections';
import type { Located } from './splice';
import type { Range } from './tree';

/** A source's name, or a list of which the first that gives any fold serves. */
export type Choice = string | readonly string[];

/** What the enabling command asked for. Kept in 'foldexpr', so that a session restores it. */
export interface Request {
  readonly sources?: readonly string[];
  /** The character of `:UnobtrusiveFoldChar`. */
  readonly char?: string;
  /** A command's `!`: indented paragraphs fold too. */
  readonly indented?: boolean;
  /** The Vim regex of `:Fold` or `:UnobtrusiveFold search`. */
  readonly regex?: string;
  readonly overlay?: Overlay;
}

/** `overview` or `search`. Its folds are shown while those of the sources are kept up beneath. */
export interface Overlay {
  readonly name: 'overview' | 'search';
  /** The deepest entries that get a row. */
  readonly level?: number;
  readonly regex?: string;
  /** The buffer had no folds of ours before. */
  readonly alone?: boolean;
}

/** The user's options, validated by the editor. Unset ones are absent: each reader has its defaults. */
export interface Options extends SectionOptions {
  readonly sources?: readonly Choice[];
  readonly close_kinds?: readonly string[];
  /** A source's or feature's own table, under its name; read it with `optionsOf`. */
  readonly [group: string]: unknown;
}

/** All that a buffer's folds depend on, apart from its text. */
export interface Settings {
  readonly request: Request;
  readonly options: Options;
  readonly filetype: string;
  /** With its dot, for a file whose type the editor does not know. */
  readonly extension?: string;
  readonly commentstring: string;
  readonly foldmarker: string;
  readonly foldnestmax: number;
  readonly tabstop: number;
}

export function optionsOf<Group>(settings: Settings, group: string): Partial<Group> {
  return (settings.options[group] ?? {}) as Partial<Group>;
}

/** Keeps what settings alone decide, for as long as they hold. */
export function perSettings<T>(derive: (settings: Settings) => T): (settings: Settings) => T {
  const known = new WeakMap<Settings, T>();
  return (settings) => known.get(settings) ?? known.set(settings, derive(settings)).get(settings)!;
}

/** A line on which one of the user's Vim regexes matched, with its first group. */
export interface Mark extends Located {
  readonly group: string;
}

/** What a grammar knows about the text. */
export interface SyntaxFacts {
  readonly ranges: readonly Range[];
  /** Its definitions, or the keys of data. Valid until the next reading, which changes them in place. */
  entries(): readonly Entry[];
  /** Reads another text, such as an edit would make of this one. */
  tryOut(lines: string[]): Promise<Trial>;
  /** Whether the line starts inside a string, heredoc or the like. */
  inString(line: number): boolean;
  /** The same for a comment of several lines. Only where the grammar's own folds are wanted. */
  inComment?(line: number): boolean;
}

/** What sources cannot read from the lines alone. */
export interface Facts {
  /** Matches of Vim regexes, by the name that the source's editor side gave each. */
  readonly marks?: Readonly<Record<string, readonly Mark[]>>;
  /** What a source's editor side sent, by source, each item moved along with later edits. */
  readonly reported?: Readonly<Record<string, readonly Located[]>>;
  /** Absent without a grammar. */
  readonly syntax?: SyntaxFacts;
  /** Lines that the editor highlights as a comment or as code. */
  readonly masked?: ReadonlySet<number>;
}

export interface SourceInput extends Facts {
  readonly lines: readonly string[];
  /** Of the text, in characters. */
  readonly size: number;
  readonly settings: Settings;
  /** Reads the document incrementally; see `Document.scan`. Keys are forgotten when settings change. */
  scan<T extends Located>(key: string, read: BlockReader<T>, list?: number): readonly T[];
}

export interface SourceOutput {
  readonly ranges?: readonly Range[];
  /** In line order. They become sections, which fold as the options say. */
  readonly headings?: readonly Heading[];
  /** Their sections must cut no range of another source. */
  readonly yielding?: boolean;
}

/** A pure function from lines to what folds. */
export type Source = (input: SourceInput) => SourceOutput;
