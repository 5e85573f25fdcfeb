import { commentDelimiters } from '../core/comments';
import { indentOf, runLength, skipBlanks } from '../core/lines';
import { byLine } from '../core/scan';
import type { Source } from '../core/source';
import { requestedParagraphs } from './paragraphs';

/** Sections at comments whose leader's last character is repeated: `##` and `/**` have rank 1. */
export const comment: Source = (input) => {
  const { leader, trailer } = commentDelimiters(input.settings.commentstring);
  const symbol = [...leader].at(-1);
  if (symbol === undefined) return {};

  const candidates = input.scan(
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
  return {
    headings: candidates.filter(({ line, column }) => !input.syntax?.inString(line, column)),
    ranges: requestedParagraphs(input),
  };
};
