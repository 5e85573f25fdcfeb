import { type CommentStyle, commentDelimiters, commentStyles } from '../core/comments';
import { indentOf, runLength, skipBlanks } from '../core/lines';
import { byLine } from '../core/scan';
import type { Heading } from '../core/sections';
import { optionsOf, type Source, type SourceInput } from '../core/source';
import { chosenNames } from './chosen';

interface OutlineOptions {
  readonly symbol: string;
  readonly template: string;
}

const DEEPEST_RANK = 6;

function readHeading(text: string, { leader, trailer }: CommentStyle, symbol: string) {
  const afterLeader = skipBlanks(text) + leader.length;
  if (!text.startsWith(leader, afterLeader - leader.length)) return undefined;
  const column = skipBlanks(text, afterLeader);
  const rank = runLength(text, symbol, column);
  const afterRun = column + rank * symbol.length;
  if ((leader !== '' && column === afterLeader) || rank === 0 || skipBlanks(text, afterRun) === afterRun)
    return undefined;
  const rest = text.slice(afterRun).trim();
  const title = trailer && rest.endsWith(trailer) ? rest.slice(0, -trailer.length).trimEnd() : rest;
  return title === '' ? undefined : { rank, title, column, symbol };
}

/** Beside the folds of code, as by default, headings were not asked for in particular. */
const isBesideCode = ({ settings }: SourceInput) => chosenNames(settings).has('syntax');

/** Commented-out directives, code and results; `# of` for "number of"; rules; and whole sentences. */
const NO_TITLE =
  /^(?:(?:of|define|undef|include|if|ifn?def|else|endif|pragma)\b|=>|[(#]|\w+ = |[^\p{L}\p{N}]*$|(?:\S+ ){4,}\S+\.$|(?:\S+ ){10})/u;
const CODE =
  /^\s*(?:[\w.]+ = |[\w.]+\(.*(?:[),];?$|\)\.\w)|import [\w.]+(?:$| as )|(?:def|class|if|for|while) .*:$)|(?:\{|\);|\bdo \|.{0,200}\|)$/s;
/** How many lines under a heading are looked at for code. */
const DESCRIPTION_LINES = 3;
/** Comments that are complete in one line: a shebang, a directive, a marker. */
const STANDS_ALONE = /^#!|^\W+ #\w|\{\{\{|\}\}\}|^\W*(?:end)?region\b/;

function isAboveCommentedCode(lines: readonly string[], line: number, leader: string): boolean {
  for (const text of lines.slice(line + 1, line + 1 + DESCRIPTION_LINES)) {
    const column = skipBlanks(text);
    if (!text.startsWith(leader, column)) break;
    if (CODE.test(text.slice(column + leader.length, column + 200))) return true;
  }
  return false;
}

/** Leaves out what is more likely a part of an ordinary comment, such as commented-out code. */
function unmistakable(candidates: readonly Heading[], lines: readonly string[]): Heading[] {
  const headings: Heading[] = [];
  for (const [index, heading] of candidates.entries()) {
    const { line, column = 0, rank, title } = heading;
    const opener = lines[line]!.slice(0, column).trimStart();
    const leader = opener.trimEnd();
    const above = lines[line - 1]?.trimStart() ?? '';
    const continues =
      above.startsWith(leader) && headings.at(-1)?.line !== line - 1 && !STANDS_ALONE.test(above);
    const below = candidates[index + 1];
    const wraps = below?.line === line + 1 && below.rank === rank;
    const isOrdinary =
      continues || wraps || NO_TITLE.test(title) || isAboveCommentedCode(lines, line, leader);
    // A template may have no leader.
    if (leader === '' || (opener === `${leader} ` && !isOrdinary)) headings.push(heading);
  }
  return headings;
}

/** The comments that read as headings, in strings too. */
export function outlineCandidates(input: SourceInput): readonly Heading[] {
  const { scan, settings } = input;
  const { symbol = '#', template } = optionsOf<OutlineOptions>(settings, 'outline');
  const styles = template ? [commentDelimiters(template)] : commentStyles(settings.commentstring);
  const deepest = Math.max(DEEPEST_RANK, settings.options.max_level ?? 0);
  const candidates = scan(
    'outline',
    byLine((text, line) => {
      for (const style of text.includes(symbol) ? styles : []) {
        const heading = readHeading(text, style, symbol);
        if (heading && heading.rank <= deepest)
          return { ...heading, line, indent: indentOf(text, settings.tabstop) };
      }
      return undefined;
    }),
  );
  return isBesideCode(input) ? unmistakable(candidates, input.lines) : candidates;
}

/** Sections at headings inside comments: leader, space, symbols, space, title. */
export const outline: Source = (input) => {
  const ignoring = new Set(input.marks?.['outline.ignore']?.map((mark) => mark.line));
  let ignoredBelow = Infinity;
  const headings = outlineCandidates(input).filter(({ line, rank }) => {
    if (rank > ignoredBelow || input.syntax?.inString(line)) return false;
    ignoredBelow = ignoring.has(line) ? rank : Infinity;
    return true;
  });
  return { headings, yielding: isBesideCode(input) };
};
