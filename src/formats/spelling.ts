// How a heading is written at another rank.
import { runLength } from '../core/lines';
import type { Heading, Section } from '../core/sections';

/** What surrounds a heading's title. The title's own bytes are never rewritten. */
export interface Spelling {
  readonly above?: string;
  readonly prefix: string;
  readonly suffix: string;
  readonly below?: string;
}

/** A heading as it stands, and how to spell it at another rank, if the format has that rank. */
export interface Speller {
  readonly now: Spelling;
  at(rank: number): Spelling | undefined;
}

export interface Sectioned {
  readonly lines: readonly string[];
  readonly sections: readonly Section[];
}

export type Spellers = (section: Section) => Speller | undefined;

export const isUnderlined = ({ line, end = line }: Heading) => end > line;

/** How many symbols a rank takes, if there is such a rank. */
type CountAt = (rank: number) => number | false;

export const upToSix: CountAt = (rank) => rank <= 6 && rank;

/** For a heading that is a run of one symbol. With `mirrored`, a run may close it too. */
export function bySymbols(
  text: string,
  column: number,
  symbol: string,
  countAt: CountAt,
  mirrored: boolean,
): Speller {
  const count = runLength(text, symbol, column);
  const closing = (mirrored && /(?<=[^#=])(\s?)([#=]+)(\s*)$/.exec(text.slice(-200))) || undefined;
  const closed = closing?.[2]?.[0] === symbol && (symbol !== '#' || closing[1] !== '') ? closing : undefined;
  const spell = (symbols: number): Spelling => ({
    prefix: text.slice(0, column) + symbol.repeat(symbols),
    // A closing run of another length is decoration, and stays.
    suffix: closed
      ? closed[1] + (closed[2]!.length === count ? symbol.repeat(symbols) : closed[2]!) + closed[3]
      : '',
  });
  return {
    now: spell(count),
    at: (rank) => (rank >= 1 && countAt(rank) ? spell(countAt(rank) as number) : undefined),
  };
}

/** For headings that say where their run of symbols stands. */
export function symbolSpellers(countAt: CountAt = (rank) => rank, mirrored = false) {
  return ({ lines }: Sectioned): Spellers =>
    ({ heading: { line, column = 0, symbol = '' } }) =>
      bySymbols(lines[line]!, column, symbol, countAt, mirrored);
}
