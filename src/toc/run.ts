// One run of `toc` over many files.
import { setImmediate as breathe } from 'node:timers/promises';
import { causeOf } from '../core/errors';
import type { Options } from '../core/source';
import { identityOf } from '../files/paths';
import { ALL_FILETYPES } from '../reading/filetypes';
import { ContentsReader } from '.';
import { findFiles } from './glob';

export interface TocParams {
  /** The id of the quickfix list. */
  readonly run: number;
  readonly glob: string;
  readonly cwd: string;
  /** The text of modified buffers, by path. */
  readonly modified: Readonly<Record<string, string>>;
  readonly encodings?: string;
}

export interface TocResult {
  readonly files: number;
  readonly skipped: readonly string[];
  readonly refusal?: string;
}

/** The editor's side of a run. */
interface List {
  options(filetypes: readonly string[]): Promise<Record<string, Options>>;
  add(slice: string, done: number, total: number): Promise<number | false>;
  warn(text: string): void;
}

/** Some of a file's entries: their lines from 1, and their texts. */
type Entries = readonly [file: string, lnums: readonly number[], texts: readonly string[]];

const SLICE_MS = 15;
const ENTRIES_PER_SLICE = 1000;
const MAX_WAITING = 300;

/** As JSON, which both ends handle faster than MessagePack. */
function nextSlice(waiting: readonly Entries[]): string {
  let count = 0;
  const slice = waiting.filter(([, lnums]) => {
    count += lnums.length;
    return count <= ENTRIES_PER_SLICE;
  });
  return JSON.stringify(slice);
}

/** Reads files for a slice of time while the editor adds the last slice's entries. */
export async function listContents(
  { glob, cwd, modified, encodings }: TocParams,
  list: List,
): Promise<TocResult> {
  const [options, files] = await Promise.all([
    list.options(ALL_FILETYPES),
    findFiles(glob, cwd).catch(causeOf),
  ]);
  if (typeof files === 'string') return { files: 0, skipped: [], refusal: files };
  const reader = new ContentsReader(options, encodings);
  const unsaved = new Map(Object.entries(modified).map(([file, text]) => [identityOf(file), text]));
  const skipped: string[] = [];
  const waiting: Entries[] = [];
  let read = 0;
  const readSlice = async () => {
    await breathe();
    const deadline = performance.now() + SLICE_MS;
    while (read < files.length && waiting.length < MAX_WAITING && performance.now() < deadline) {
      const file = files[read++]!;
      const text = unsaved.size > 0 ? unsaved.get(identityOf(file)) : undefined;
      const entries = await reader.read(file, text).catch(() => {
        skipped.push(file);
        return [];
      });
      for (let at = 0; at < entries.length; at += ENTRIES_PER_SLICE) {
        const some = entries.slice(at, at + ENTRIES_PER_SLICE);
        waiting.push([file, some.map(({ lnum }) => lnum), some.map(({ text }) => text)]);
      }
    }
  };
  do {
    const adding = list.add(nextSlice(waiting), read, files.length);
    const [added] = await Promise.all([adding, readSlice()]);
    if (added === false) return { files: 0, skipped: [], refusal: 'toc stopped, as its list is gone' };
    waiting.splice(0, added);
  } while (read < files.length || waiting.length > 0);
  if (reader.doubt) list.warn(reader.doubt);
  return { files: files.length, skipped };
}
