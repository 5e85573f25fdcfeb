import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';

export const VERSION = 1;

/** A fold's name, the index of its parent among the entries or -1, and 1 if it is closed. */
export type Entry = readonly [name: string, parent: number, closed: 0 | 1];

/** One document's folds and cursor; docs/state-format.md describes it. */
export interface State {
  readonly version: typeof VERSION;
  readonly folds: readonly Entry[];
  /** `line` counts from the start of the entry `fold`, or of the file if that is -1. */
  readonly cursor: { readonly fold: number; readonly line: number; readonly column: number };
}

async function readJson(file: string): Promise<Partial<Record<keyof State, unknown>> | undefined> {
  try {
    return JSON.parse(await readFile(file, 'utf8'));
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

/** Nothing for a file that is missing, damaged, or from a later release. */
export async function readState(file: string): Promise<State | undefined> {
  const data = await readJson(file);
  if (data?.version !== VERSION || !Array.isArray(data.folds) || !data.folds.every(isEntry)) return undefined;
  const { fold, line, column } = (data.cursor ?? {}) as Partial<State['cursor']>;
  return isIndex(fold, -1) && isIndex(line, 0) && isIndex(column, 0) ? (data as State) : undefined;
}

let writes = 0;

/** Replaces the file in one step, unless a later release wrote it. */
export async function writeState(file: string, state: State): Promise<void> {
  const version = (await readJson(file))?.version;
  if (typeof version === 'number' && version > VERSION) return;
  const draft = `${file}.${process.pid}-${++writes}.tmp`;
  try {
    await mkdir(dirname(file), { recursive: true, mode: 0o700 });
    await writeFile(draft, JSON.stringify(state), { mode: 0o600 });
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    const { code } = error as NodeJS.ErrnoException;
    throw new Error(`folds cannot be remembered (${code}); make ${dirname(file)} a writable folder`);
  }
}
