// Where the sources offer something other than before an edit, which may be far from the edit itself.
import type { Offer } from './outline';
import { type Heading, type Section, startOf } from './sections';
import { type Stretch, sharedEnds } from './splice';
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
    was.explicit === is.explicit &&
    was.stacks === is.stacks
  );
}

/** What is left of two lists without their common head and tail, of which some may be known. */
function unshared<Was, Is>(
  was: readonly Was[],
  is: readonly Is[],
  isSame: (was: Was, is: Is) => boolean,
  { head, tail } = { head: 0, tail: 0 },
): [Was[], Is[]] {
  const common = Math.min(was.length, is.length);
  while (head + tail < common && isSame(was[head]!, is[head]!)) head++;
  while (head + tail < common && isSame(was.at(-1 - tail)!, is.at(-1 - tail)!)) tail++;
  return [was.slice(head, was.length - tail), is.slice(head, is.length - tail)];
}

/**
 * Widens the edited lines to the first line of all that is offered differently. The offers are of the same
 * sources, and `sections` are all of the earlier ones' headings.
 */
export function changedLines(
  before: readonly Offer[],
  sections: readonly Section[],
  after: readonly Offer[],
  edited: Stretch,
): Stretch {
  let { from, to } = edited;
  const include = (line: number, shift = 0) => {
    from = Math.min(from, line);
    to = Math.max(to, line + 1 - shift);
  };
  after.forEach(({ headings, ranges }, index) => {
    const old = before[index]!;
    const [lost, found] = unshared(
      old.headings.length > 0 ? sections : [],
      headings,
      (was, is) => isSameHeading(was, is, edited),
      // Most headings are the very same objects, which spares looking at them.
      sharedEnds(old.headings, headings),
    );
    const [lostRanges, foundRanges] = unshared(old.ranges, ranges, (was, is) => isSameRange(was, is, edited));
    for (const { start } of [...lost, ...lostRanges]) include(start);
    for (const heading of found) include(startOf(heading), edited.shift);
    for (const { start } of foundRanges) include(start, edited.shift);
  });
  return { from, to, shift: edited.shift };
}
