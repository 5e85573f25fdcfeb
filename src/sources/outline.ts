import { type CommentStyle, commentDelimiters, commentStyles } from '../core/comments';
import { indentOf, runLength, skipBlanks } from '../core/lines';
import { byLine } from '../core/scan';
import type { Heading } from '../core/sections';
import { optionsOf, type Source, type SourceInput } from '../core/source';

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

/** The comments that read as headings, in strings too. */
export function outlineCandidates({ scan, settings }: SourceInput): readonly Heading[] {
  const { symbol = '#', template } = optionsOf<OutlineOptions>(settings, 'outline');
  const styles = template ? [commentDelimiters(template)] : commentStyles(settings.commentstring);
  const deepest = Math.max(DEEPEST_RANK, settings.options.max_level ?? 0);
  return scan(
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
  return { headings };
};
