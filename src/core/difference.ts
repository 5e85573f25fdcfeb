// Where the sources offer something other than before an edit, which may be far from the edit itself.
import type { Offer } from './outline';
import { type Heading, type Section, startOf } from './sections';
import type { Stretch } from './splice';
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
    (was === is ||
      (was.rank === is.rank &&
        was.title === is.title &&
        (was.end ?? was.line) - was.line === (is.end ?? is.line) - is.line &&
        was.lead === is.lead &&
        was.overlined === is.overlined &&
        was.indent === is.indent &&
        was.scope === is.scope &&
        (was.limit === undefined ? is.limit === undefined : moved(was.limit, edited) === is.limit)))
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

/** What is left of two lists without their common head and tail. */
function unshared<Was, Is>(
  before: readonly Was[],
  after: readonly Is[],
  edited: Stretch,
  isSame: (was: Was, is: Is, edited: Stretch) => boolean,
): [Was[], Is[]] {
  let [first, oldEnd, newEnd] = [0, before.length, after.length];
  while (first < oldEnd && first < newEnd && isSame(before[first]!, after[first]!, edited)) first++;
  while (first < oldEnd && first < newEnd && isSame(before[oldEnd - 1]!, after[newEnd - 1]!, edited)) {
    oldEnd--;
    newEnd--;
  }
  return [before.slice(first, oldEnd), after.slice(first, newEnd)];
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
    const [lost, found] = unshared(old.headings.length > 0 ? sections : [], headings, edited, isSameHeading);
    const [lostRanges, foundRanges] = unshared(old.ranges, ranges, edited, isSameRange);
    for (const { start } of [...lost, ...lostRanges]) include(start);
    for (const heading of found) include(startOf(heading), edited.shift);
    for (const { start } of foundRanges) include(start, edited.shift);
  });
  return { from, to, shift: edited.shift };
}
