import { dirname } from 'node:path';
import type { Bookmark } from '../core/bookmark';
import { readRegular } from '../files/read';
import { writeAtomically } from '../files/write';

export const VERSION = 1;

/** A fold's name, the index of its parent among the entries or -1, 1 if it is closed, and hashes of its text. */
export type Entry = readonly [
  name: string,
  parent: number,
  closed: 0 | 1,
  content?: number,
  ...words: number[],
];

/** One document's folds and cursor; docs/state-format.md describes it. */
export interface State {
  readonly version: typeof VERSION;
  readonly folds: readonly Entry[];
  /** `line` counts from the start of the entry `fold`, or of the file if that is -1. */
  readonly cursor: { readonly fold: number; readonly line: number; readonly column: number };
  readonly byHand?: readonly Bookmark[];
}

function readJson(file: string): Partial<Record<keyof State, unknown>> | undefined {
  try {
    return JSON.parse(readRegular(file).toString());
  } catch {
    return undefined;
  }
}

function isEntry(entry: unknown, index: number): entry is Entry {
  if (!Array.isArray(entry)) return false;
  const [name, parent, closed] = entry;
  return typeof name === 'string' && isIndex(parent, -1) && parent < index && (closed === 0 || closed === 1);
}

function isIndex(value: unknown, min: number): value is number {
  return Number.isSafeInteger(value) && (value as number) >= min;
}

function isBookmark(mark: unknown): mark is Bookmark {
  return Array.isArray(mark) && isIndex(mark[0], 0) && isIndex(mark[1], mark[0]) && isIndex(mark[2], 0);
}

/** Nothing for a file that is missing, damaged, or from a later release. */
export function readState(file: string): State | undefined {
  const data = readJson(file);
  if (data?.version !== VERSION || !Array.isArray(data.folds) || !data.folds.every(isEntry)) return undefined;
  const { byHand = [] } = data;
  if (!Array.isArray(byHand) || !byHand.every(isBookmark)) return undefined;
  const { fold, line, column } = (data.cursor ?? {}) as Partial<State['cursor']>;
  return isIndex(fold, -1) && isIndex(line, 0) && isIndex(column, 0) ? (data as State) : undefined;
}

/** Replaces the file in one step, unless a later release wrote it. */
export function writeState(file: string, state: State): void {
  const version = readJson(file)?.version;
  if (typeof version === 'number' && version > VERSION) return;
  try {
    writeAtomically(file, JSON.stringify(state));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Error(`folds cannot be remembered (${code}); make ${dirname(file)} a writable folder`);
  }
}
