import type { Folding } from '../core/folding';
import { isBlank } from '../core/lines';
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

/** The line that a motion leads to, or nothing at a boundary. */
export function move(
  motion: string,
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
