import { indentOf, runLength, skipBlanks } from '../core/lines';
import { requestedParagraphs } from '../core/paragraphs';
import { byLine } from '../core/scan';
import type { Heading } from '../core/sections';
import type { Source, SourceInput } from '../core/source';

/** The lines that start with a run of the character, whatever the editor highlights them as. */
export function charCandidates({ scan, settings }: SourceInput): readonly Heading[] {
  const symbol = settings.request.char ?? '#';
  return scan(
    'char',
    byLine((text, line) => {
      const column = skipBlanks(text);
      const rank = runLength(text, symbol, column);
      if (rank === 0) return undefined;
      const title = text.slice(column + rank * symbol.length).trim();
      return { line, column, symbol, rank, title, indent: indentOf(text, settings.tabstop) };
    }),
  );
}

/** Sections at a run of one character, whose length is the rank; not in comments or code. */
export const char: Source = (input) => ({
  headings: charCandidates(input).filter((heading) => !input.masked?.has(heading.line)),
  ranges: requestedParagraphs(input),
});
