import { optionsOf, type Source } from '../core/source';
import type { Range } from '../core/tree';

/** The stretches that are more than `context` lines from every kept line. */
export function gapsBetween(
  kept: readonly number[],
  lineCount: number,
  context: number,
  kind: string,
): Range[] {
  const gaps: Range[] = [];
  let start = 0;
  for (const line of [...kept, lineCount + context]) {
    if (start < line - context) gaps.push({ start, end: line - context - 1, kind, stacks: true });
    start = line + context + 1;
  }
  return gaps;
}

/** Folds away all that does not match. */
export const search: Source = ({ lines, marks, settings }) => {
  const { context = 0 } = optionsOf<{ context: number }>(settings, 'search');
  const matches = (marks?.search ?? []).map((mark) => mark.line);
  return { ranges: gapsBetween(matches, lines.length, context, 'unmatched') };
};
