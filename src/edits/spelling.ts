import { isBlank, runLength, skipBlanks } from '../core/lines';
import type { Heading, Section } from '../core/sections';
import { ASCIIDOC_UNDERLINES } from '../formats/asciidoc';
import { KOMA_RANKS, LATEX_COMMAND, LATEX_RANKS } from '../formats/latex';
import { rstStyle } from '../formats/rst';
import { languageOf, type Text } from './text';

/** What surrounds a heading's title. The title's own bytes are never rewritten. */
export interface Spelling {
  readonly above?: string;
  readonly prefix: string;
  readonly suffix: string;
  readonly below?: string;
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

const isUnderlined = ({ line, end = line }: Heading) => end > line;

type Spellers = (section: Section) => Speller | undefined;

function markdownSpellers({ lines, sections }: Text): Spellers {
  const high = sections.filter(({ heading }) => heading.rank <= 2);
  const prefersSetext = high.length > 0 && high.every(({ heading }) => isUnderlined(heading));
  const underline = (rank: number, length: number) => ({
    prefix: '',
    suffix: '',
    below: '=-'[rank - 1]!.repeat(length),
  });
  return ({ heading }) => {
    const { line, end = line, title } = heading;
    if (isUnderlined(heading)) {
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
    if (!prefersSetext || !isBlank(lines[line - 1] ?? '') || !/^\p{L}/u.test(title)) return atx;
    const spaced = (spelling?: Spelling) => spelling && { ...spelling, prefix: `${spelling.prefix} ` };
    return {
      now: spaced(atx.now)!,
      at: (rank) => (rank === 1 || rank === 2 ? underline(rank, title.length) : spaced(atx.at(rank))),
    };
  };
}

const WIDE = /[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/gu;
/** A shorter overline may read as a bullet or a comment. */
const SHORTEST_OVERLINE = 4;

function rstSpellers({ lines, sections }: Text): Spellers {
  const used = sections
    .filter(({ source }) => source === 'markup')
    .map(({ heading }) => rstStyle(heading, lines));
  const styles = [...new Set([...used, ...'=-~^"+*#'])];
  return ({ heading }) => {
    const { line, end = line, overlined, title } = heading;
    const inset = lines[end - 1]!.slice(0, skipBlanks(lines[end - 1]!));
    const spell = (style: string): Spelling => {
      const prefix = style.length > 1 ? inset : '';
      const width = [...(prefix + title).replace(/\p{Mn}/gu, '').replace(WIDE, '  ')].length;
      const kept = prefix === inset ? lines[end]!.trimEnd().length : 0;
      const below = style[0]!.repeat(Math.max(width, kept, style.length > 1 ? SHORTEST_OVERLINE : 0));
      return { above: style.length > 1 ? below : undefined, prefix, suffix: '', below };
    };
    return {
      now: { above: overlined ? lines[line] : undefined, prefix: inset, suffix: '', below: lines[end] },
      at: (rank) => (styles[rank - 1] ? spell(styles[rank - 1]!) : undefined),
    };
  };
}

const WITHOUT_CHAPTERS = /^\s*\\documentclass.*\{(?:article|scrartcl|amsart|beamer)\}/;

function latexSpellers({ lines, sections }: Text): Spellers {
  const hasChapters = !lines.slice(0, sections[0]!.start).some((text) => WITHOUT_CHAPTERS.test(text));
  return ({ heading: { line } }) => {
    const [prefix, before, name] = LATEX_COMMAND.exec(lines[line]!)!;
    const isKoma = KOMA_RANKS.includes(name!);
    // Below KOMA's own, a star keeps the heading unnumbered. It allows no optional argument.
    const star = isKoma && lines[line]![prefix.length] === '{' ? '*' : '';
    const at = (rank: number) => {
      const standard = LATEX_RANKS[rank - 1];
      if (!standard || (standard === 'chapter' && !hasChapters)) return undefined;
      return { prefix: `${before}\\${(isKoma && KOMA_RANKS[rank - 1]) || standard + star}`, suffix: '' };
    };
    return { now: { prefix, suffix: '' }, at };
  };
}

/** Rank 3 has no rule. Whether the title is in the capitals that it then needs is left to the check. */
function helpSpeller({ line, overlined }: Heading, { lines, sections }: Text): Speller {
  const model = overlined ? line : sections.find(({ heading }) => heading.overlined)?.start;
  const length = model === undefined ? 78 : lines[model]!.trimEnd().length;
  return {
    now: { above: overlined ? lines[line] : undefined, prefix: '', suffix: '' },
    at: (rank) =>
      rank >= 1 && rank <= 3 ? { above: '=-'[rank - 1]?.repeat(length), prefix: '', suffix: '' } : undefined,
  };
}

function twoLineAsciidoc(below: string): Speller {
  const at = (rank: number) => {
    const rule = ASCIIDOC_UNDERLINES[rank - 1];
    return rule ? { prefix: '', suffix: '', below: rule.repeat(below.trimEnd().length) } : undefined;
  };
  return { now: { prefix: '', suffix: '', below }, at };
}

/** The spellers for the headings of this section's source. */
export function spellerOf(model: Section, text: Text): Spellers {
  const language = languageOf(model, text);
  if (language === 'markdown') return markdownSpellers(text);
  if (language === 'rst') return rstSpellers(text);
  if (language === 'tex') return latexSpellers(text);
  const deepest = ['char', 'comment', 'org', 'typst'].includes(language) ? Infinity : 6;
  const countAt = (rank: number) =>
    language === 'dokuwiki' ? rank <= 5 && 7 - rank : rank <= deepest && rank;
  const mirrored = language.endsWith('wiki') || language === 'asciidoc';
  return ({ heading }) => {
    const { line, end = line, column = 0, symbol = '' } = heading;
    if (language === 'help') return helpSpeller(heading, text);
    if (isUnderlined(heading)) return twoLineAsciidoc(text.lines[end]!);
    return bySymbols(text.lines[line]!, column, symbol, countAt, mirrored);
  };
}
