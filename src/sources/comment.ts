import { commentDelimiters } from '../core/comments';
import { indentOf, runLength, skipBlanks } from '../core/lines';
import { requestedParagraphs } from '../core/paragraphs';
import { byLine } from '../core/scan';
import type { Heading } from '../core/sections';
import type { Source, SourceInput } from '../core/source';

/** The comments that read as headings, in strings too. */
export function commentCandidates(input: SourceInput): readonly Heading[] {
  const { leader, trailer } = commentDelimiters(input.settings.commentstring);
  const symbol = [...leader].at(-1);
  if (symbol === undefined) return [];

  return input.scan(
    'comment',
    byLine((text, line) => {
      const column = skipBlanks(text);
      if (!text.startsWith(leader, column)) return undefined;
      // The closing delimiter of an empty comment, as in `/**/`, is no repetition.
      const rest = text.slice(column + leader.length).trimEnd();
      const body = trailer && rest.endsWith(trailer) ? rest.slice(0, -trailer.length) : rest;
      const rank = runLength(body, symbol);
      if (rank === 0) return undefined;
      const title = body.slice(rank * symbol.length).trim();
      return {
        line,
        column: column + leader.length,
        symbol,
        rank,
        title,
        indent: indentOf(text, input.settings.tabstop),
      };
    }),
  );
}

/** Sections at comments whose leader's last character is repeated: `##` and `/**` have rank 1. */
export const comment: Source = (input) => ({
  headings: commentCandidates(input).filter(({ line }) => !input.syntax?.inString(line)),
  ranges: requestedParagraphs(input),
});
