// `move-up` and `move-down`.
import { isBlank } from '../core/lines';
import type { Section } from '../core/sections';
import { isAnchor } from '../formats/markdown/extensions';
import { type Change, type Edit, HEADER_CHANGES, tearing, tightest } from './change';
import { objection, traitsOfAll } from './check';
import { siblingsOf } from './move';
import { afterOperations, insertion, type Operation } from './operations';
import { outermost, picked, type Where } from './picked';
import { blocksOf, contentEnd, hasHeaderLines, needsGap, startsSection, type Text } from './text';

export interface Piece {
  readonly start: number;
  readonly size: number;
}

/**
 * Moves the first of these pieces past the others, or with `up` the last. What is between them stays where it is.
 * `spans` are the pieces' places afterwards, in line order.
 */
export function swapSpans(
  pieces: readonly Piece[],
  up: boolean,
): { operations: Operation[]; spans: Piece[] } {
  const spans = [...pieces];
  const operations: Operation[] = [];
  for (let count = 0; count < spans.length - 1; count++) {
    const upper = up ? spans.length - 2 - count : count;
    const [a, b] = [spans[upper]!, spans[upper + 1]!];
    const gap = b.start - a.start - a.size;
    operations.push({ op: 'move', line: b.start, last: b.start + b.size - 1, before: a.start });
    const gapStart = a.start + b.size + a.size;
    if (gap > 0)
      operations.push({ op: 'move', line: gapStart, last: gapStart + gap - 1, before: a.start + b.size });
    spans.splice(upper, 2, { start: a.start, size: b.size }, { start: a.start + b.size + gap, size: a.size });
  }
  return { operations, spans };
}

/** The moving siblings as one group, and each that they pass, in line order; nothing if there are too few. */
export function groupsFor<T>(
  moving: readonly T[],
  siblings: readonly T[],
  by: number,
): (readonly T[])[] | undefined {
  const from = siblings.indexOf(moving[0]!);
  const first = by < 0 ? from + by : from + moving.length;
  if (first < 0 || first + Math.abs(by) > siblings.length) return undefined;
  const passed = siblings.slice(first, first + Math.abs(by)).map((sibling) => [sibling]);
  return by < 0 ? [...passed, moving] : [moving, ...passed];
}

/** Things in line order, once those from `top` to before `pivot` have changed places with the rest to `bottom`. */
export function rotated<T>(
  all: readonly T[],
  lineOf: (each: T) => number,
  top: number,
  pivot: number,
  bottom: number,
): T[] {
  const part = (first: number, last: number) =>
    all.filter((each) => lineOf(each) >= first && lineOf(each) <= last);
  return [part(0, top - 1), part(pivot, bottom), part(top, pivot - 1), part(bottom + 1, Infinity)].flat();
}

/** What stands between two of these sections, which follow each other, and belongs to neither. */
export function divider(sections: readonly Section[], { lines }: Text): string | undefined {
  for (const [index, { end }] of sections.slice(0, -1).entries()) {
    const between = lines.slice(end + 1, sections[index + 1]!.start).find((line) => !isBlank(line));
    if (between) return `No section moves past "${between.trim().slice(0, 40)}"`;
  }
  return undefined;
}

/** Why these groups of siblings cannot change places. */
function obstacle(groups: readonly (readonly Section[])[], text: Text): string | undefined {
  const siblings = groups.flat();
  const [first, last] = [siblings[0]!, siblings.at(-1)!];
  if (first.heading.rank !== last.heading.rank) return 'That would put one section under the other';
  const isTitle = first === text.sections[0] && first.heading.rank === 1;
  if (isTitle && siblings.some((section) => hasHeaderLines(section, text))) return HEADER_CHANGES;
  const owner = (line: number) =>
    groups.find((group) => group[0]!.start <= line && line <= group.at(-1)!.end);
  const torn = blocksOf(first, text).find(({ line, end }) => owner(line) !== owner(end));
  return divider(siblings, text) ?? (torn && tearing(torn));
}

/** Moves the picked subtrees past `by` siblings. The blank lines between sections stay where they are. */
export function moveSections(text: Text, where: Where, by: number): Change {
  const sections = picked(text, where);
  if (typeof sections === 'string') return sections;
  const moving = outermost(sections);
  const section = moving[0]!;
  const siblings = siblingsOf(text.sections, section).filter(({ source }) => source === section.source);
  if (!moving.every((each) => siblings.includes(each))) return 'The sections in the range are not siblings';
  const groups = groupsFor(moving, siblings, by);
  if (!groups) return `No section ${by < 0 ? 'above' : 'below'} to move past`;
  const refusal = obstacle(groups, text);
  if (refusal) return refusal;

  const pieces = groups.map((group) => {
    const { start } = group[0]!;
    return { start, size: contentEnd(text.lines, start, group.at(-1)!.end) - start + 1 };
  });
  const { operations: swaps, spans } = swapSpans(pieces, by < 0);
  const pivot = pieces.at(by > 0 ? 1 : -1)!.start;
  const [top, bottom] = [pieces[0]!.start, groups.flat().at(-1)!.end];
  const intend = (all: readonly Section[]) =>
    traitsOfAll(
      rotated(all, ({ start }) => start, top, pivot, bottom),
      text,
    );
  const swapped = afterOperations(text.lines, swaps);
  const after = spans.at(-1)!.start + spans.at(-1)!.size;
  const isTight = (seam: number) => !isBlank(swapped[seam - 1] ?? '') && !isBlank(swapped[seam] ?? '');
  const isWanted = (seam: number) =>
    (seam < after || startsSection(text, seam)) &&
    (seam > top ? needsGap(swapped[seam]!, section, text) : isAnchor(swapped[seam]!));
  const own = spans.at(by > 0 ? -1 : 0)!;
  return tightest((spaced) => {
    const seams = [...spans.map(({ start }) => start), after].filter(
      (seam) => isTight(seam) && (spaced || isWanted(seam)),
    );
    const operations = [...swaps, ...seams.toReversed().map((seam) => insertion(seam, ['']))];
    const start = own.start + seams.filter((seam) => seam <= own.start).length;
    const offset = where.range ? 0 : Math.min(where.line - section.start, own.size - 1);
    const edit: Edit = {
      operations,
      line: start + offset,
      shuffled: [top, bottom],
      subject: [start, start + own.size - 1],
    };
    return { edit, objection: objection(text, section, operations, intend) };
  });
}
