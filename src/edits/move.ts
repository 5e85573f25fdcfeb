// Motions. None takes longer in a longer text.
import { isBlank } from '../core/lines';
import type { Section, SectionOptions } from '../core/sections';
import { indexFrom, spanAt } from '../core/spans';
import { firstWhere } from '../core/splice';
import { entryOf, headOf, type Node, type Terrain } from './nodes';

export function siblingsOf(sections: readonly Section[], section: Section): Section[] {
  return sections.filter((other) => other.parent === section.parent);
}

export type Motion = 'parent' | 'child' | 'next' | 'previous' | 'first' | 'last';

/** Where a motion ends, and, if that is a head, where its lead starts. */
export type Stop = [line: number, start: number];

/** The last child of `parent` that starts above a line. */
function childAbove(nodes: readonly Node[], parent: Node | undefined, line: number): Node | undefined {
  let node = nodes[indexFrom(nodes, line) - 1];
  while (node && node.parent !== parent) node = node.parent;
  return node;
}

/** The first node from a line on, if it is a child of `parent`. */
function childFrom(nodes: readonly Node[], parent: Node | undefined, line: number): Node | undefined {
  const node = nodes[indexFrom(nodes, line)];
  return node?.parent === parent ? node : undefined;
}

/** The first line of a node's body that is not blank. */
export function firstInside(
  node: Pick<Node, 'start' | 'end'>,
  { outline, lines }: Pick<Terrain, 'outline' | 'lines'>,
) {
  for (let line = entryOf(node, outline)?.body ?? node.start + 1; line <= node.end; line++)
    if (!isBlank(lines[line]!)) return line;
  return undefined;
}

/** The line that a motion leads to, or nothing at a boundary. */
function move(motion: Motion, terrain: Terrain, line: number): number | undefined {
  const { nodes } = terrain;
  const node = spanAt(nodes, line);
  const parent = node?.parent;
  const onHead = node !== undefined && line <= headOf(node);
  const head = (target?: Node) => target && headOf(target);
  switch (motion) {
    case 'parent':
      return head(onHead ? parent : node);
    case 'child':
      return onHead ? firstInside(node, terrain) : undefined;
    case 'next':
      return head(childFrom(nodes, parent, (node?.end ?? line) + 1));
    case 'previous':
      return head(childAbove(nodes, parent, node?.start ?? line));
    case 'first':
      return head(node && !onHead ? node : childFrom(nodes, parent, parent ? parent.start + 1 : 0));
    case 'last':
      return node && !onHead ? node.end : head(childAbove(nodes, parent, (parent?.end ?? Infinity) + 1));
  }
}

/** Goes as far as the count allows; nothing if it cannot move at all. */
export function stopAfter(motion: Motion, count: number, terrain: Terrain, line: number): Stop | undefined {
  let reached: number | undefined;
  for (let step = 0; step < count; step++) {
    const next = move(motion, terrain, reached ?? line);
    if (next === undefined) break;
    reached = next;
  }
  if (reached === undefined) return undefined;
  const node = spanAt(terrain.nodes, reached);
  return [reached, node && headOf(node) === reached ? node.start : reached];
}

const STOPS_AT_ONCE = 20;

/** The next few heads beyond a line, the nearest first. Only the editor knows which of them are hidden. */
export function stopsBeyond<T extends { readonly start: number }>(
  all: readonly T[],
  head: (item: T) => number,
  line: number,
  direction: number,
): Stop[] {
  const index = firstWhere(all, (item) => head(item) >= (direction > 0 ? line + 1 : line));
  const near =
    direction > 0
      ? all.slice(index, index + STOPS_AT_ONCE)
      : all.slice(Math.max(index - STOPS_AT_ONCE, 0), index).reverse();
  return near.map((item) => [head(item), item.start]);
}

/** The section whose heading is on this line. */
export function headedAt(sections: readonly Section[], line: number): Section | undefined {
  const section = spanAt(sections, line);
  const { line: first = Infinity, end = first } = section?.heading ?? {};
  return line >= first && line <= end ? section : undefined;
}

/** The level of the heading on this line, else 0. */
export function levelAt(sections: readonly Section[], line: number, { levels }: SectionOptions): number {
  const section = headedAt(sections, line);
  return (levels === 'literal' ? section?.heading.rank : section?.depth) ?? 0;
}
