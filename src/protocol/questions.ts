// What the editor asks about one buffer. Each also carries `buf`, and is answered once every change sent
// before it has been taken in. Lines count from 0, unless said otherwise.
import type { Change } from '../edits/change';
import type { Extent, Selection } from '../edits/extent';
import type { Motion, Stop } from '../edits/move';
import type { EditRequest } from '../edits/plan';
import type { View } from '../persist/match';
import type { Wording } from '../text';
import type { Listed } from '../toc';

/** A fold as `folds()` gives it. Lines count from 1. */
export interface PublicFold {
  readonly first: number;
  readonly last: number;
  readonly level: number;
  readonly kind: string;
  readonly source: string;
  readonly title: string;
  /** Of the entry that it stands for. */
  readonly name?: string;
  readonly id: number;
}

/** An entry as `outline()` gives it. Lines count from 1. */
export interface PublicEntry {
  readonly name: string;
  readonly kind: string;
  readonly level: number;
  readonly first: number;
  readonly line: number;
  readonly last: number;
}

/** A closed fold as the editor drew it. */
export interface WordedFold {
  /** The editor's hash of all that decided the wording. */
  readonly key: string;
  readonly start: number;
  readonly end: number;
  readonly wording: Wording;
}

export interface CacheEntry {
  readonly file: string;
  /** They are added to those that the entry has. */
  readonly worded: readonly WordedFold[];
}

export interface Questions {
  folds(): PublicFold[];
  outline(): PublicEntry[];
  /** The names of the sources that serve. */
  sources(): string[];
  /** The 'foldexpr' result for a line counted from 1. Always a string: the shared host turns 0 into null. */
  foldexpr(params: { lnum: number }): string;
  /** Writes the file of `persist`, and then the entry of the cache on disk that goes with it. */
  save(params: View & { file: string; entry?: CacheEntry }): void;
  /** Writes the folds to the cache on disk, as they start with this file of `persist`. */
  remember(params: CacheEntry & { stateFile?: string }): void;

  /** The lines of the quickfix entries that have one of these severities. */
  seriousEntries(params: { severities: string[] }): number[];

  move(params: { motion: Motion; line: number; count: number }): Stop | undefined;
  /** The next few heads beyond a line: of entries, or with `ofFolds` or without any, of sections and folds. */
  stops(params: { line: number; direction: number; ofFolds: boolean }): Stop[];
  hasEntries(): boolean;
  /** The entry that a name or a path stands for; with `inside`, the start of its body. */
  find(params: { text: string; level?: number; inside: boolean }): Stop | undefined;
  /** What `goto` completes. */
  names(): string[];
  /** What `goto` offers: each entry's path. */
  paths(): { path: string; kind: string; stop: Stop }[];
  /** The head of the entry that the overview's row around this line stands for. */
  rowHead(params: { line: number }): number;
  /** If a heading is on this line: the first line of its section's fold, or -1 without one. */
  headedFold(params: { line: number }): number | undefined;
  /** The level of the heading on this line, else 0. */
  level(params: { line: number }): number;
  extent(params: Selection): Extent | undefined;
  /** The location list's items, and the number of the one that holds the line. */
  contents(params: { line: number }): { items: Listed[]; current: number };

  plan(params: EditRequest): Change;
  /** The last line of the section's own text. */
  ownEnd(params: { line: number }): number | undefined;
  append(params: { last: number; text: string; separated: boolean }): Change;

  // The folds that an action closes or opens, by id.
  definitions(): number[];
  leaves(params: { deepest?: number }): number[];
  without(params: { lines: number[] }): number[];
  /** A number is a level. Without either, all. */
  ofKinds(params: { kinds: string[] }): number[];
  kinds(): string[];
}
