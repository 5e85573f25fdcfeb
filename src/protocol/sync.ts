// The exchange that keeps a buffer's folds current.
import type { Settings } from '../core/source';
import type { Located } from '../core/splice';
import type { PackedPatch, WirePatch } from './patches';

/** Lines on the wire count from 0, except in patches, which the editor uses as they come. */
export interface Hunk {
  readonly start: number;
  /** -1 for all lines. */
  readonly removed: number;
  /** How many of the lines sent take their place. */
  readonly added: number;
  /** By regex name: the matching lines, counted from `start`, each with its first group. */
  readonly marks?: Readonly<Record<string, readonly (readonly [number, string])[]>>;
}

/** A piece of the lines that the next `sync` adds. */
export interface TextPiece {
  readonly text: string;
  readonly first: boolean;
}

export interface TextParams extends TextPiece {
  readonly buf: number;
  /** With the first piece of a whole text: what is coming. */
  readonly whole?: { readonly bytes: number; readonly settings: Settings };
}

export interface SyncParams {
  readonly buf: number;
  /** The text's 'changedtick'. */
  readonly tick: number;
  /** The size of the whole text. */
  readonly bytes: number;
  /** In line order, each counted after those before it. */
  readonly edits: readonly Hunk[];
  /** The last piece comes along, which spares a message and its answer. */
  readonly piece: TextPiece;
  /** The editor applied the previous reply. */
  readonly applied: boolean;
  /** The editor's steps are only good on this many lines at the head and at the tail. */
  readonly trusted?: readonly [number, number];
  /** Present when they changed. */
  readonly settings?: Settings;
  /** The highest fold id that the editor has. */
  readonly newestId: number;
  /** For a new host, the editor's steps, packed: its folds keep their ids. */
  readonly shown?: string;
  /** New folds are to start as `close_kinds` and this file of `persist` say. */
  readonly opening?: boolean;
  readonly stateFile?: string;
  /** The breadcrumb has been asked for. */
  readonly wantsOutline?: boolean;
  readonly reported?: Readonly<Record<string, Located[]>>;
}

/** How new folds start, by id, where not by 'foldlevel'; and where the cursor goes. */
export interface Presets {
  /** Each with its original's id and first line. */
  readonly copies: readonly (readonly [number, number, number])[];
  readonly closed: readonly number[];
  readonly open: readonly number[];
  readonly cursor?: readonly [number, number];
}

export interface SyncReply extends Presets {
  readonly lineCount: number;
  readonly newestId: number;
  /** The deepest level. */
  readonly depth: number;
  /** Tagged by fold id. */
  readonly folds: PackedPatch;
  /** Tagged by name. Definitions that cost a parse or are very many come only with `wantsOutline`. */
  readonly outline: WirePatch<string>;
  /** Each comment heading's line, and the bytes at which its title starts and ends. */
  readonly titles: readonly (readonly [line: number, from: number, to: number])[];
  /** Where the folds made by hand are now, if there were ever any. The editor keeps them for a new host. */
  readonly byHand?: readonly Located[];
  readonly notices: readonly string[];
}
