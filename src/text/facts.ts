/** A component's name or literal text, or what the editor got from the user's function. */
export type Component = string | readonly Chunk[];

/** Text with its highlight groups, the weakest first. */
export type Chunk = readonly [text: string, groups?: string | readonly string[]];

export interface TextOptions {
  readonly preset?: 'plain' | 'quiet' | 'pretty' | 'outline' | 'blank';
  readonly left?: readonly Component[];
  readonly right?: readonly Component[];
  readonly fill_char?: string;
  readonly keep_indentation?: boolean;
  readonly remove_fold_markers?: boolean;
  readonly comment_signs?: 'delete' | 'spaces' | false;
  readonly stop_words?: readonly string[];
  readonly add_close_pattern?: boolean | 'last_line';
  readonly matchup_patterns?: readonly (readonly [string, string])[];
  readonly highlight?: boolean;
  readonly conceal?: boolean;
}

/** What all folds of one window share. */
export interface WindowFacts {
  /** Cells beside the number, sign and fold columns. */
  readonly width: number;
  readonly textwidth: number;
  /** The `fold:` item of 'fillchars'. */
  readonly fillchar: string;
  readonly tabstop: number;
  readonly filetype: string;
  readonly foldmethod: string;
  readonly foldmarker: string;
  readonly commentstring: string;
}

export interface FoldFacts {
  readonly options: TextOptions;
  /** The fold's first lines, as they can be displayed. */
  readonly lines: readonly string[];
  readonly lastLine: string;
  /** The first line below the fold that is not blank. */
  readonly nextLine: string;
  readonly count: number;
  readonly level: number;
  readonly bufferLines?: number;
  /** What `stop_words` matched in `lines`. */
  readonly stopWords?: readonly string[];
  /** Errors, warnings, infos and hints. */
  readonly diagnostics?: readonly number[];
  /** The user's sign for each of those, or ''. */
  readonly signs?: readonly string[];
  /** Added, changed and removed lines. */
  readonly changes?: readonly number[];
  readonly matches?: number;
  /** Once the editor has looked at the rows that a first wording named. */
  readonly concealed?: readonly Concealed[];
  /** The same, of the first of those rows. */
  readonly inline?: readonly Inline[];
  /** Neovim's width for each character beyond ASCII, with its combining ones. */
  readonly widths: Readonly<Record<string, number>>;
  /** Where the fold is one of ours. */
  readonly fold?: {
    readonly kind: string;
    readonly source: string;
    readonly title: string;
    readonly titleRow?: number;
    /** Of an entry: how many lines its head has. */
    readonly headRows?: number;
    readonly items?: number;
    /** Its last line starts with its closer. */
    readonly closed?: boolean;
  };
  /** Of an array of JSON. The host counts them. */
  readonly items?: number;
}

/** Bytes of a row that the editor hides, and what it shows in their place. */
export interface Concealed {
  readonly row: number;
  readonly from: number;
  readonly to: number;
  readonly text: string;
}

/** Virtual text that the editor draws before a byte of a row. */
export interface Inline {
  readonly row: number;
  readonly byte: number;
  readonly text: string;
  readonly groups: readonly string[];
}

/** A stretch of fold text. One from the buffer says where, so that the editor can colour it. */
export interface Piece {
  readonly text: string;
  readonly groups?: readonly string[];
  /** Counted from the fold's first line. */
  readonly row?: number;
  readonly byte?: number;
}
