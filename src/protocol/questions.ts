// What the editor asks about one buffer. Each also carries `buf`, and is answered once every change sent
// before it has been taken in. Lines count from 0, unless said otherwise.
import type { Located } from '../core/splice';
import type { Change } from '../edits/edit';
import type { Motion, Stop } from '../edits/move';
import type { EditRequest } from '../edits/plan';
import type { View } from '../persist/match';

/** A fold as `folds()` gives it. Lines count from 1. */
export interface PublicFold {
  readonly first: number;
  readonly last: number;
  readonly level: number;
  readonly kind: string;
  readonly source: string;
  readonly title: string;
  readonly id: number;
}

export interface Questions {
  folds(): PublicFold[];
  /** The names of the sources that serve. */
  sources(): string[];
  /** The 'foldexpr' result for a line counted from 1. Always a string: the shared host turns 0 into null. */
  foldexpr(params: { lnum: number }): string;
  /** Writes the file of `persist`. */
  save(params: View & { file: string }): void;
  /** Writes the folds to the cache on disk. */
  remember(params: { file: string }): void;

  /** Each comment heading's line, and the bytes at which its title starts and ends. */
  outlineTitles(): [line: number, from: number, to: number][];
  /** The lines of the quickfix entries that have one of these severities. */
  seriousEntries(params: { severities: string[] }): number[];
  manualRanges(): readonly Located[];

  move(params: { motion: Motion; line: number; count: number }): Stop | undefined;
  /** Each heading's line, then its section's start. */
  starts(): number[];
  headings(): { start: number; line: number; level: number; title: string }[];
  /** The level of the heading on this line, else 0. */
  level(params: { line: number }): number;
  extent(params: { line: number; count: number; inner: boolean }): [first: number, last: number] | undefined;
  /** The location list's items. */
  contents(): { lnum: number; text: string }[];

  plan(params: EditRequest): Change;
  /** The last line of the section's own text. */
  ownEnd(params: { line: number }): number | undefined;
  append(params: { last: number; text: string; separated: boolean }): Change;

  // The folds that a view closes or opens, by id.
  definitions(): number[];
  leaves(params: { deepest?: number }): number[];
  without(params: { lines: number[] }): number[];
  /** Without kinds, all. */
  ofKinds(params: { kinds: string[] }): number[];
  kinds(): string[];
}
