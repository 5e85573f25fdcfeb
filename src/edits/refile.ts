// `refile`: sections become the last children of another.
import { isBlank, lastNonBlank } from '../core/lines';
import type { Section } from '../core/sections';
import { spansAt } from '../core/spans';
import { type Change, type Edit, HEADER_CHANGES, NO_RANK, OTHER_INDENT, tearing, tightest } from './change';
import { objection } from './check';
import { afterOperations, growthOf, insertion, type Operation } from './operations';
import { headedIn, outermost, picked, subtreeOf, type Where } from './picked';
import { respelled, traitsAt } from './rank';
import { divider } from './swap';
import { blocksOf, contentEnd, hasHeaderLines, isAiry, needsGap, startsSection, type Text } from './text';

/** Why the sections cannot go below the line `after`, which is the target's last. */
function obstacle(roots: readonly Section[], target: Section, after: number, text: Text): string | undefined {
  const [first, { end }] = [roots[0]!, roots.at(-1)!];
  const isMoving = (line: number) => line >= first.start && line <= end;
  if (isMoving(target.start)) return 'A section cannot go under itself';
  if (roots.some(({ source }) => source !== target.source)) return 'The headings are of different sources';
  if (roots.some(({ heading }) => heading.indent !== target.heading.indent)) return OTHER_INDENT;
  const titles = first === text.sections[0] ? text.sections.filter(({ heading }) => heading.rank === 1) : [];
  if (titles.some((section) => hasHeaderLines(section, text))) return HEADER_CHANGES;
  const torn = blocksOf(target, text).find((block) => {
    const [holdsThem, holdsTarget] = [first.start - 1, after].map(
      (line) => block.line <= line && line < block.end,
    );
    return isMoving(block.line) ? !isMoving(block.end) : isMoving(block.end) || holdsThem !== holdsTarget;
  });
  return divider(roots, text) ?? (torn && tearing(torn));
}

/**
 * Takes the lines `start` to `last` below the line `after`, with the blank lines above them; from the top of the text,
 * with those below. Gives their new start, and where the line that followed them is then.
 */
function carry(lines: readonly string[], start: number, last: number, after: number) {
  const move = (line: number, end: number, before: number): Operation[] =>
    line <= end ? [{ op: 'move', line, last: end, before }] : [];
  const above = start > 0 ? lastNonBlank(lines, 0, start - 1) : 0;
  const isFirst = start === 0 || isBlank(lines[above]!);
  const top = isFirst ? start : above + 1;
  const isInPlace = (after >= start && after <= last) || (!isFirst && after === above);
  if (isInPlace) return { operations: [], start, vacated: last + 1 };
  if (after < start)
    return { operations: move(top, last, after + 1), start: after + 1 + start - top, vacated: last + 1 };
  let next = last + 1;
  while (isFirst && isBlank(lines[next]!)) next++;
  const landed = after - (last - start);
  // The lines between stay put, so that they keep their marks of `:global`.
  const operations = [...move(top, last, after + 1), ...move(top, top + next - last - 2, landed)];
  return { operations, start: landed, vacated: top };
}

/** The cursor stays behind, on what followed the sections. */
export function refile(text: Text, where: Where, targetLine: number): Change {
  const sections = picked(text, where);
  if (typeof sections === 'string') return sections;
  const [target] = headedIn(text, [targetLine, targetLine]);
  if (!target) return 'Sections go only under a heading';
  const roots = outermost(sections);
  const { start } = roots[0]!;
  const last = contentEnd(text.lines, start, roots.at(-1)!.end);
  const after = contentEnd(text.lines, target.start, target.end);
  const refusal = obstacle(roots, target, after, text);
  if (refusal) return refusal;

  const ranks = new Map<Section, number>();
  for (const root of roots) {
    const by = target.heading.rank + 1 - root.heading.rank;
    for (const section of by === 0 ? [] : subtreeOf(root, text))
      ranks.set(section, section.heading.rank + by);
  }
  const spelling = respelled(ranks, text);
  if (!spelling) return NO_RANK;
  const growth = growthOf(spelling);
  const size = last + growth - start + 1;
  const carried = carry(
    afterOperations(text.lines, spelling),
    start,
    last + growth,
    after >= last ? after + growth : after,
  );
  const moves = [...spelling, ...carried.operations];
  if (moves.length === 0) return 'The section is there already';

  const intend = (all: readonly Section[]) => {
    const isMoving = (section: Section) => section.start >= start && section.start <= last;
    const others = all.filter((section) => !isMoving(section));
    const index = others.filter((section) => section.start <= after).length;
    return traitsAt(
      ranks,
      [...others.slice(0, index), ...all.filter(isMoving), ...others.slice(index)],
      text,
    );
  };
  const lines = afterOperations(text.lines, moves);
  const wanted = new Map([
    [carried.vacated, startsSection(text, last + 1) && needsGap(text.lines[last + 1]!, target, text)],
    [carried.start + size, startsSection(text, after + 1) && needsGap(text.lines[after + 1]!, target, text)],
    [carried.start, isAiry(target, text) || needsGap(lines[carried.start]!, target, text)],
  ]);
  const tight = [...wanted.keys()].filter(
    (seam) => !isBlank(lines[seam - 1] ?? '') && !isBlank(lines[seam] ?? ''),
  );
  let next = carried.vacated;
  while (next < lines.length - 1 && isBlank(lines[next]!)) next++;
  return tightest((spaced) => {
    const seams = tight.filter((seam) => spaced || wanted.get(seam)).sort((a, b) => b - a);
    const gaps = seams.map((seam) => insertion(seam, ['']));
    const moved = (line: number) => line + growthOf(gaps, line);
    const edit: Edit = {
      operations: [...moves, ...gaps],
      line: moved(Math.min(next, lines.length - 1)),
      shuffled: [Math.min(start, spansAt(text.sections, target.start)[0]!.start), Math.max(last, after)],
      subject: [moved(carried.start), moved(carried.start + size - 1)],
      staysHidden: true,
    };
    return { edit, objection: objection(text, target, edit.operations, intend) };
  });
}
