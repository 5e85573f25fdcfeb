// Where the sources offer something other than before an edit, which may be far from the edit itself.
import { headingsOf, type Offer } from './folding';
import { type Heading, type Section, startOf } from './sections';
import type { Ends, Stretch } from './splice';
import type { Range } from './tree';

/** Where a line went; NaN, which equals nothing, if it was edited. */
function moved(line: number, { from, to, shift }: Stretch): number {
  if (line < from) return line;
  return line >= to ? line + shift : Number.NaN;
}

/** A scan moves its headings along with edits, so only the section tells where one stood. */
function isSameHeading({ start, heading: was }: Section, is: Heading, edited: Stretch): boolean {
  return (
    moved(start, edited) === startOf(is) &&
    was.rank === is.rank &&
    was.title === is.title &&
    (was.end ?? was.line) - was.line === (is.end ?? is.line) - is.line &&
    was.lead === is.lead &&
    was.overlined === is.overlined &&
    was.column === is.column &&
    was.symbol === is.symbol &&
    was.indent === is.indent &&
    was.scope === is.scope &&
    was.source === is.source &&
    (was.limit === undefined ? is.limit === undefined : moved(was.limit, edited) === is.limit)
  );
}

function isSameRange(was: Range, is: Range, edited: Stretch): boolean {
  return (
    moved(was.start, edited) === is.start &&
    moved(was.end, edited) === is.end &&
    was.kind === is.kind &&
    was.title === is.title &&
    was.name === is.name &&
    was.titleRow === is.titleRow &&
    was.items === is.items &&
    was.closed === is.closed &&
    was.explicit === is.explicit &&
    was.stacks === is.stacks
  );
}

/** What is left of two lists without their common head and tail, of which some may be known. */
function unshared<Was, Is>(
  was: readonly Was[],
  is: readonly Is[],
  isSame: (was: Was, is: Is) => boolean,
  { head, tail }: Ends = { head: 0, tail: 0 },
): [Was[], Is[]] {
  const common = Math.min(was.length, is.length);
  while (head + tail < common && isSame(was[head]!, is[head]!)) head++;
  while (head + tail < common && isSame(was.at(-1 - tail)!, is.at(-1 - tail)!)) tail++;
  return [was.slice(head, was.length - tail), is.slice(head, is.length - tail)];
}

/**
 * Widens the edited lines to the first line of all that is offered differently. The offers are of the same sources,
 * of which only one has headings. The `identical` of those need no look.
 */
export function changedLines(
  before: { offers: readonly Offer[]; sections: readonly Section[] },
  offers: readonly Offer[],
  identical: Ends,
  edited: Stretch,
): Stretch {
  let { from, to } = edited;
  const include = (line: number, shift = 0) => {
    from = Math.min(from, line);
    to = Math.max(to, line + 1 - shift);
  };
  const [lost, found] = unshared(
    before.sections,
    headingsOf(offers),
    (was, is) => isSameHeading(was, is, edited),
    identical,
  );
  for (const { start } of lost) include(start);
  for (const heading of found) include(startOf(heading), edited.shift);
  offers.forEach(({ ranges }, index) => {
    const [lost, found] = unshared(before.offers[index]!.ranges, ranges, (was, is) =>
      isSameRange(was, is, edited),
    );
    for (const { start } of lost) include(start);
    for (const { start } of found) include(start, edited.shift);
  });
  return { from, to, shift: edited.shift };
}
