// The folder of remembered folds. docs/state-format.md describes an entry; the editor reads them itself.
import { readdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { readRegular } from '../files/read';
import { writeAtomically } from '../files/write';

const MAX_ENTRIES = 500;
const MAX_BYTES = 8 * 1024 * 1024;
/** Of one entry: a few screens, as of windows of other widths. */
const MAX_TEXTS = 200;
/** An entry, or the draft of one that a killed host left. Nothing else in the folder is ever deleted. */
const OURS = /^\d{14}\.folds(\..*\.tmp)?$/;

/** As in the editor's remembered.lua, of text with one byte a character. */
function hash(text: string): string {
  let sum = 0;
  for (let at = 0; at < text.length; at++) sum = (sum * 509 + text.charCodeAt(at)) % (2 ** 44 - 17);
  return String(sum).padStart(14, '0');
}

/** What ties an entry to the file of `persist` as it is now, or to there being none. */
export function stateHash(file?: string): string {
  try {
    return hash(file === undefined ? '' : readRegular(file).toString('latin1'));
  } catch {
    return hash('');
  }
}

function contentOf(file: string, json: string): string {
  return `${hash(basename(file) + json)}\n${json}`;
}

/** An entry's JSON; nothing if it is missing or damaged. */
function readEntry(file: string): string | undefined {
  try {
    const content = readRegular(file).toString();
    const json = content.slice(content.indexOf('\n') + 1);
    return content === contentOf(file, json) ? json : undefined;
  } catch {
    return undefined;
  }
}

function asciiJson(value: object): string {
  const escaped = (char: string) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[^ -~]/g, escaped);
}

/** Deletes the entries that were used longest ago. */
function trim(folder: string): void {
  const entries = readdirSync(folder).flatMap((name) => {
    const stats = OURS.test(name) ? statSync(join(folder, name), { throwIfNoEntry: false }) : undefined;
    return stats?.isFile() ? [{ file: join(folder, name), stats }] : [];
  });
  let bytes = 0;
  for (const [index, { file, stats }] of entries
    .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)
    .entries()) {
    bytes += stats.size;
    if (index >= MAX_ENTRIES || bytes > MAX_BYTES) rmSync(file, { force: true });
  }
}

/**
 * Writes an entry, or marks it as used if it is right already. It keeps its earlier texts, but for those
 * that `texts` has otherwise or as undefined. A cache that cannot be written is no fault.
 */
export function writeEntry(file: string, folds: object, texts: Record<string, unknown>): void {
  try {
    const old = readEntry(file);
    const all = Object.entries({ ...(old && JSON.parse(old).texts), ...texts });
    const json = asciiJson({ ...folds, texts: Object.fromEntries(all.slice(-MAX_TEXTS)) });
    if (json === old) {
      utimesSync(file, new Date(), new Date());
    } else {
      writeAtomically(file, contentOf(file, json));
      trim(dirname(file));
    }
  } catch {
    // The next start waits for the host.
  }
}
