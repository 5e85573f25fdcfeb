import type { Folding } from '../core/folding';
import { isBlank, lastNonBlank } from '../core/lines';
import type { Section, SectionOptions } from '../core/sections';
import { spanAt } from '../core/spans';
import { MAX_LEVEL, mergeRanges, type Range } from '../core/tree';

export interface Node {
  readonly start: number;
  readonly end: number;
  readonly parent: Node | undefined;
  readonly titleRow?: number;
}

/** The line that motions stop on: a section's heading, which may be below its anchors. */
export const headOf = ({ start, titleRow = 0 }: Node) => start + titleRow;

const cache = new WeakMap<Folding, readonly Node[]>();

/** What motions move through: every section, whether it folds or not, and every other fold. */
export function nodesOf(folding: Folding, lines: readonly string[]): readonly Node[] {
  if (!cache.has(folding)) {
    const sections = folding.sections.map(
      ({ start, end, heading }): Range => ({ start, end, kind: 'section', titleRow: heading.lead }),
    );
    const ranges = sections.concat(folding.folds.filter((fold) => fold.kind !== 'section'));
    cache.set(folding, mergeRanges([{ source: '', ranges }], lines, MAX_LEVEL));
  }
  return cache.get(folding)!;
}

export function siblingsOf<T extends Node>(nodes: readonly T[], node: T | undefined): T[] {
  return nodes.filter((other) => other.parent === node?.parent);
}

export type Motion = 'parent' | 'child' | 'next' | 'previous' | 'first' | 'last';

/** Where a motion ends, and, if that is a heading, where its section starts. */
export type Stop = [line: number, start: number];

/** The line that a motion leads to, or nothing at a boundary. */
function move(
  motion: Motion,
  nodes: readonly Node[],
  lines: readonly string[],
  line: number,
): number | undefined {
  const node = spanAt(nodes, line);
  const onHeading = node !== undefined && line <= headOf(node);
  const head = (target?: Node) => target && headOf(target);
  const siblings = () => siblingsOf(nodes, node);
  switch (motion) {
    case 'parent':
      return head(onHeading ? node.parent : node);
    case 'child':
      if (!onHeading) return undefined;
      for (let inside = headOf(node) + 1; inside <= node.end; inside++)
        if (!isBlank(lines[inside]!)) return inside;
      return undefined;
    case 'next':
      return head(siblings().find(({ start }) => start > line));
    case 'previous':
      return head(siblings().findLast(({ end }) => end < line));
    case 'first':
      return head(node && !onHeading ? node : siblings()[0]);
    default:
      return node && !onHeading ? node.end : head(siblings().at(-1));
  }
}

/** Goes as far as the count allows; nothing if it cannot move at all. */
export function stopAfter(
  motion: Motion,
  count: number,
  folding: Folding,
  lines: readonly string[],
  line: number,
): Stop | undefined {
  const nodes = nodesOf(folding, lines);
  let reached: number | undefined;
  for (let step = 0; step < count; step++) {
    const next = move(motion, nodes, lines, reached ?? line);
    if (next === undefined) break;
    reached = next;
  }
  if (reached === undefined) return undefined;
  const node = spanAt(nodes, reached);
  return [reached, node && headOf(node) === reached ? node.start : reached];
}

/** The level of the heading on this line, else 0. */
export function levelAt(sections: readonly Section[], line: number, { levels }: SectionOptions): number {
  const section = spanAt(sections, line);
  if (!section || line < section.heading.line || line > (section.heading.end ?? section.heading.line))
    return 0;
  return levels === 'literal' ? section.heading.rank : section.depth;
}

const CLOSING_LINE = /^\s*(?:[})\]]|<\/|(?:end|fi|done|esac)\b)|\}\}\}|endregion|<==/;

/** The lines of the count-th fold around a line; the inner ones lack its heading and closing line. */
export function extentAt(
  folding: Folding,
  lines: readonly string[],
  line: number,
  count: number,
  inner: boolean,
): [number, number] | undefined {
  let node = spanAt(nodesOf(folding, lines), line);
  for (let level = 1; level < count; level++) node = node?.parent ?? node;
  if (!node || !inner) return node && [node.start, node.end];
  const { start, end } = node;
  const heading = folding.sections.find((section) => section.start === start)?.heading;
  const first = (heading?.end ?? headOf(node)) + 1;
  const last = !heading && CLOSING_LINE.test(lines[end]!) ? end - 1 : lastNonBlank(lines, start, end);
  return first <= last ? [first, last] : undefined;
}
