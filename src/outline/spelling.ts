import { runLength } from '../core/lines';
import type { Section } from '../core/sections';
import { markupFormat } from '../sources/markup';
import { LATEX_RANKS } from '../sources/markup/lines';
import { rstStyle } from '../sources/markup/ruled';

/** What surrounds a heading's title. The title's own bytes are never rewritten. */
export interface Spelling {
  readonly above?: string;
  readonly prefix: string;
  readonly suffix: string;
  readonly below?: string;
}

export interface Text {
  readonly lines: readonly string[];
  readonly sections: readonly Section[];
  readonly filetype: string;
}

/** A heading as it stands, and how to spell it at another rank, if the format has that rank. */
interface Speller {
  readonly now: Spelling;
  at(rank: number): Spelling | undefined;
}

function bySymbols(
  text: string,
  column: number,
  symbol: string,
  countAt: (rank: number) => number | false,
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

const isSetext = ({ heading }: Section) => (heading.end ?? heading.line) > heading.line;

function markdownSpeller(section: Section, { lines, sections }: Text): Speller | undefined {
  const { line, end = line, title } = section.heading;
  const underline = (rank: number, length: number) => ({
    prefix: '',
    suffix: '',
    below: '=-'[rank - 1]!.repeat(length),
  });
  if (isSetext(section)) {
    const below = lines[end]!;
    const atx = (rank: number) =>
      rank <= 6 && end === line + 1 ? { prefix: `${'#'.repeat(rank)} `, suffix: '' } : undefined;
    const at = (rank: number) =>
      rank < 1 ? undefined : rank <= 2 ? underline(rank, below.trim().length) : atx(rank);
    return { now: { prefix: '', suffix: '', below }, at };
  }
  const column = lines[line]!.search(/\S/);
  if (lines[line]![column] !== '#') return undefined;
  const atx = bySymbols(lines[line]!, column, '#', (rank) => rank <= 6 && rank, true);
  const high = sections.filter((other) => other.heading.rank <= 2);
  const underlines =
    high.length > 0 && high.every(isSetext) && !lines[line - 1]?.trim() && /^\p{L}/u.test(title);
  if (!underlines) return atx;
  const spaced = (spelling?: Spelling) => spelling && { ...spelling, prefix: `${spelling.prefix} ` };
  return {
    now: spaced(atx.now)!,
    at: (rank) => (rank === 1 || rank === 2 ? underline(rank, title.length) : spaced(atx.at(rank))),
  };
}

function rstSpeller({ heading }: Section, { lines, sections }: Text): Speller {
  const styles = [...new Set([...sections.map((other) => rstStyle(other.heading, lines)), ...'=-~^"+*#'])];
  const spell = (style: string): Spelling => {
    const below = style[0]!.repeat(lines[heading.end!]!.trimEnd().length);
    return { above: style.length > 1 ? below : undefined, prefix: '', suffix: '', below };
  };
  return {
    now: spell(rstStyle(heading, lines)),
    at: (rank) => (styles[rank - 1] ? spell(styles[rank - 1]!) : undefined),
  };
}

export function spellerOf(section: Section, text: Text): Speller | undefined {
  if (section.source === 'markdown') return markdownSpeller(section, text);
  const { line, column = 0, symbol = '', rank: own } = section.heading;
  const first = text.lines[line]!;
  const format = section.source === 'markup' ? markupFormat(text.filetype) : section.source;
  const named = (names: readonly string[], spell: (name: string) => Spelling): Speller => ({
    now: spell(names[own - 1]!),
    at: (rank) => (names[rank - 1] ? spell(names[rank - 1]!) : undefined),
  });
  if (format === 'rst') return rstSpeller(section, text);
  if (format === 'help')
    return named(['=', '-'], (rule) => ({ above: rule.repeat(first.length), prefix: '', suffix: '' }));
  if (format === 'tex')
    return named(LATEX_RANKS, (name) => ({ prefix: `${first.split('\\')[0]}\\${name}`, suffix: '' }));
  if (format === 'dokuwiki') return bySymbols(first, column, symbol, (rank) => rank <= 5 && 7 - rank, true);
  const unlimited = ['char', 'comment', 'org', 'typst'].includes(format ?? '');
  return bySymbols(
    first,
    column,
    symbol,
    (rank) => (unlimited || rank <= 6) && rank,
    format?.endsWith('wiki') ?? false,
  );
}
