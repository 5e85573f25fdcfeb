// Fold text without the user's words, for the cache on disk.
import type { Wording } from '.';
import type { Piece } from './facts';

/** The plugin's own text; or a row of the fold, with the first and last byte on it, counted from 1. */
type Part = string | readonly [row: number, first: number, last: number];

export interface PlacedWording {
  readonly pieces: readonly (Omit<Piece, 'text'> & { readonly parts: readonly Part[] })[];
  readonly concealable: readonly number[];
}

/** As many as the editor sends of a fold. */
const HEAD_ROWS = 41;
/** What presets add: their words, counts, fills and signs. */
const OWN = /^(?:(?:line|item|import)s?|unchanged|[EWIH]\d+|[^\p{L}]*)$/u;

function placeIn(rows: ReadonlyMap<number, string>, text: string): Part | undefined {
  for (const [row, line] of rows) {
    const at = line.indexOf(text);
    // After an invalid byte, offsets here are not the editor's.
    if (at < 0 || line.includes('\uFFFD')) continue;
    const before = Buffer.byteLength(line.slice(0, at));
    return [row, before + 1, before + Buffer.byteLength(text)];
  }
  return undefined;
}

function partsOf(text: string, rows: ReadonlyMap<number, string>): (Part | undefined)[] {
  const place = (words: string) => (words.trim() ? placeIn(rows, words) : words);
  const whole = place(text);
  if (whole) return [whole];
  return text.split(/( +)/).map((word) => place(word) ?? (OWN.test(word) ? word : undefined));
}

/** The wording of the fold from `start` to `end`. Nothing if some of it is neither on those lines nor our own. */
export function placed(
  { pieces, concealable }: Wording,
  lines: readonly string[],
  start: number,
  end: number,
): PlacedWording | undefined {
  const rows = new Map(lines.slice(start, Math.min(start + HEAD_ROWS, end)).entries());
  rows.set(end - start, lines[end] ?? '');
  const found = [];
  for (const { text, ...piece } of pieces) {
    const parts = partsOf(text, rows);
    if (!parts.every((part) => part !== undefined)) return undefined;
    found.push({ ...piece, parts });
  }
  return { pieces: found, concealable };
}
