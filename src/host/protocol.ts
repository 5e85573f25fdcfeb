import type { Settings } from '../core/source';
import type { Located } from '../core/splice';
import type { Patch } from '../core/steps';

/** Lines on the wire count from 0, except in patches, which the editor uses as they come. */
export interface Edit {
  readonly start: number;
  /** -1 for all lines. */
  readonly removed: number;
  /** How many of the lines sent take their place. */
  readonly added: number;
  /** By regex name: the matching lines, counted from `start`, each with its first group. */
  readonly marks?: Readonly<Record<string, readonly (readonly [number, string])[]>>;
}

/** A piece of the lines that the next `sync` adds. */
export interface Piece {
  readonly text: string;
  readonly first: boolean;
}

export interface TextParams extends Piece {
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
  readonly edits: readonly Edit[];
  /** The last piece comes along, which spares a message and its answer. */
  readonly piece: Piece;
  /** The editor applied the previous reply. */
  readonly applied: boolean;
  /** The editor's steps are only good on this many lines at the head and at the tail. */
  readonly trusted?: readonly [number, number];
  /** Present when they changed. */
  readonly settings?: Settings;
  /** The highest fold id that the editor has. */
  readonly newestId: number;
  /** For a new host, the editor's steps as JSON: its folds keep their ids. */
  readonly shown?: string;
  /** New folds are to start as `close_kinds` and this file of `persist` say. */
  readonly opening?: boolean;
  readonly stateFile?: string;
  readonly reported?: Readonly<Record<string, Located[]>>;
}

/** A patch as parallel lists. Lines count from 1. */
export interface WirePatch<Tag> {
  readonly from: number;
  readonly to: number;
  readonly lines: readonly number[];
  readonly levels: readonly number[];
  readonly tags: readonly (Tag | false)[];
}

/**
 * A patch of folds, which may have very many steps and must not block the channel. Each step is its distance
 * from the last, its level, and its fold's id or 0, as LEB128 numbers.
 */
export interface PackedPatch {
  readonly from: number;
  readonly to: number;
  readonly bytes: Uint8Array;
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
  /** Tagged by title. */
  readonly sections: WirePatch<string>;
  readonly notices: readonly string[];
}

export function toWire<Tag>({ from, to, steps }: Patch<Tag>): WirePatch<Tag> {
  return {
    from: from + 1,
    to: to + 1,
    lines: steps.map((step) => step.line + 1),
    levels: steps.map((step) => step.level),
    tags: steps.map((step) => step.tag),
  };
}

export function packed({ from, to, steps }: Patch<number>): PackedPatch {
  const bytes: number[] = [];
  const add = (number: number) => {
    let rest = number;
    for (; rest >= 128; rest >>>= 7) bytes.push(128 + (rest % 128));
    bytes.push(rest);
  };
  let previous = from;
  for (const { line, level, tag } of steps) {
    add(line - previous);
    add(level);
    add(tag || 0);
    previous = line;
  }
  return { from: from + 1, to: to + 1, bytes: Uint8Array.from(bytes) };
}
