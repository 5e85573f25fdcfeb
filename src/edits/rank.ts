// `promote` and `demote`, and the respelling of headings that other edits share.
import type { Section } from '../core/sections';
import type { Spellers, Spelling } from '../formats/spelling';
import { type Change, HEADER_CHANGES, NO_RANK } from './change';
import { objection, traitsOfAll } from './check';
import { growthOf, type Operation } from './operations';
import { outermost, picked, subtreeOf, type Where } from './picked';
import { hasHeaderLines, spellerOf, type Text } from './text';

/** New ranks for some sections, in line order. */
export type Ranks = ReadonlyMap<Section, number>;

export const present = (line: string | undefined) => (line === undefined ? [] : [line]);

/** Bottom up, so that each operation's line is still where it was. */
function respell({ heading: { line, end = line } }: Section, now: Spelling, next: Spelling): Operation[] {
  const rule = (at: number, old?: string, wanted?: string): Operation[] =>
    old === wanted ? [] : [{ op: 'lines', line: at, removed: present(old).length, lines: present(wanted) }];
  const [head, tail] = [Buffer.byteLength(now.prefix), Buffer.byteLength(now.suffix)];
  return [
    ...rule(now.below === undefined ? end + 1 : end, now.below, next.below),
    {
      op: 'ends',
      line: line + present(now.above).length,
      head,
      prefix: next.prefix,
      tail,
      suffix: next.suffix,
    },
    ...rule(line, now.above, next.above),
  ];
}

/** The operations that give the headings these ranks, bottom up; nothing if the format lacks one. */
export function respelled(ranks: Ranks, text: Text): Operation[] | undefined {
  const spellers = new Map<string, Spellers>();
  const operations: Operation[] = [];
  for (const [section, rank] of [...ranks].reverse()) {
    if (!spellers.has(section.source)) spellers.set(section.source, spellerOf(section, text));
    const speller = spellers.get(section.source)!(section);
    const next = speller?.at(rank);
    if (speller && next) operations.push(...respell(section, speller.now, next));
    else if (rank !== section.heading.rank) return undefined;
  }
  return operations;
}

/** What the headings are to be, once they have these ranks. */
export function traitsAt(ranks: Ranks, sections: readonly Section[], text: Text) {
  return traitsOfAll(sections, text).map((now, at) => ({
    ...now,
    rank: ranks.get(sections[at]!) ?? now.rank,
  }));
}

/** Promotes or demotes the picked headings, or their whole subtrees. Either all headings change or none. */
export function shiftRank(text: Text, where: Where, by: number, subtrees: boolean): Change {
  const sections = picked(text, where);
  if (typeof sections === 'string') return sections;
  const first = sections[0]!;
  const isTitle = first === text.sections[0] && first.heading.rank + Math.min(by, 0) === 1;
  if (isTitle && hasHeaderLines(first, text)) return HEADER_CHANGES;
  const shifted = subtrees ? outermost(sections).flatMap((root) => subtreeOf(root, text)) : sections;
  const ranks = new Map(shifted.map((section) => [section, section.heading.rank + by]));
  const operations = respelled(ranks, text);
  if (!operations) return NO_RANK;
  // Another count of symbols changes how no other line reads; another rule may.
  const refusal =
    operations.some(({ op }) => op === 'lines') &&
    objection(text, first, operations, (all) => traitsAt(ranks, all, text));
  const moved = (line: number) =>
    Math.max(line + growthOf(operations, line), Math.min(line, first.heading.line));
  const [top, bottom] = where.range ?? [where.line, where.line];
  return refusal || { operations, line: moved(top), subject: [moved(top), moved(bottom)] };
}
