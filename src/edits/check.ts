// An edit is tried on a copy first: whether a line is a heading, and of what rank, can depend on any other.
import { Document } from '../core/document';
import { sourceInput } from '../core/folding';
import { isBlank } from '../core/lines';
import type { Heading, Section } from '../core/sections';
import { afterOperations, type Operation } from './operations';
import { markupOf, type Sourced, type Text } from './text';

/** What an edit has to keep of a heading. */
export interface Traits {
  readonly title: string;
  readonly rank: number;
  readonly scope: number;
  /** Its anchors, labels and attributes. */
  readonly lead: string;
}

export function traitsOf(
  { line, lead = 0, title, rank, scope = 0 }: Heading,
  lines: readonly string[],
): Traits {
  return {
    title,
    rank,
    scope,
    lead: lines
      .slice(line - lead, line)
      .filter((text) => !isBlank(text))
      .join('\n'),
  };
}

export const traitsOfAll = (sections: readonly Section[], { lines }: Text) =>
  sections.map(({ heading }) => traitsOf(heading, lines));

const skipsOf = (headings: readonly { rank: number }[]) =>
  headings.filter(({ rank }, index) => rank > (headings[index - 1]?.rank ?? 0) + 1);

function difference(intended: readonly Traits[], found: readonly Traits[]): string | undefined {
  const named = ({ title }: Traits) => `"${title.slice(0, 40)}"`;
  for (const [index, wanted] of intended.entries()) {
    const got = found[index];
    if (got?.title !== wanted.title) {
      const isNew = got && found.length > intended.length;
      if (isNew) return `That would make a heading of ${named(got)}`;
      return wanted.title === NEW_TITLE
        ? 'No heading can stand there'
        : `${named(wanted)} would be no heading any more`;
    }
    if (got.scope !== wanted.scope) return 'That would move a heading into or out of a block';
    if (got.lead !== wanted.lead) return 'That would give a label to another section';
    if (got.rank !== wanted.rank) return `That would change the rank of ${named(wanted)}`;
  }
  return found.length > intended.length ? `That would make a heading of ${named(found.at(-1)!)}` : undefined;
}

/** Stands for what the user is about to type. */
export const NEW_TITLE = 'NEXT';

/**
 * Why the operations must not be taken, if the headings of the section's source would then read other than intended.
 * Those in code and plain text depend on their own line alone.
 */
export function objection(
  text: Text,
  section: Sourced,
  operations: readonly Operation[],
  intend: (sections: readonly Section[]) => readonly Traits[],
): string | undefined {
  const format = markupOf(section, text);
  if (!format) return undefined;
  const own = text.sections.filter(({ source }) => source === section.source);
  const intended = intend(own);
  const skips = skipsOf(intended).length > skipsOf(own.map(({ heading }) => heading)).length;
  if (skips && format.noSkippedRanks) return format.noSkippedRanks;
  const lines = afterOperations(text.lines, operations);
  const { headings = [] } = format.read(sourceInput(new Document(lines), text.settings));
  return difference(
    intended,
    headings.map((heading) => traitsOf(heading, lines)),
  );
}
