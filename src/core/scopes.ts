import { indentOf, isBlank, lastNonBlank } from './lines';
import type { Heading } from './sections';
import { outerFirst, type Range } from './tree';

const isText = ({ kind }: Range) => kind === 'comment' || kind === 'string';

/**
 * Fits headings among blocks, so that no section cuts one: a heading ends no section outside its block, and
 * only its own block's lines count as a dedent. One in the middle of a comment or string is dropped.
 */
export function amongBlocks(
  headings: readonly Heading[],
  ranges: readonly Range[],
  lines: readonly string[],
  tabstop: number,
): Heading[] {
  const blocks = ranges.filter(({ explicit, stacks }) => !explicit && !stacks).sort(outerFirst);
  const ends = new Map(blocks.toReversed().map(({ start, end }) => [start, end]));
  /** By indentation, for each block. Sibling headings share theirs, which keeps this linear. */
  const limits = new Map<string, number>();
  const limitOf = ({ line: start, indent = 0 }: Heading, block: Range | undefined) => {
    const last = block?.end ?? lines.length - 1;
    const key = `${block?.start} ${indent}`;
    if (indent === 0) return last;
    if ((limits.get(key) ?? -1) >= start) return limits.get(key)!;
    let line = start;
    while (line <= last && (isBlank(lines[line]!) || indentOf(lines[line]!, tabstop) >= indent))
      line = Math.max(line, ends.get(line) ?? 0) + 1;
    return limits.set(key, lastNonBlank(lines, start, Math.min(line - 1, last))).get(key)!;
  };

  const open: Range[] = [];
  let next = 0;
  return headings.flatMap((heading) => {
    for (; next < blocks.length && blocks[next]!.start < heading.line; next++) {
      if (blocks[next]!.end >= heading.line) open.push(blocks[next]!);
    }
    while (open.length > 0 && open.at(-1)!.end < heading.line) open.pop();
    const block = open.at(-1);
    if (block && isText(block)) return [];
    return { ...heading, indent: 0, scope: open.length, limit: limitOf(heading, block) };
  });
}
