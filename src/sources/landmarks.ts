import type { SourceInput } from '../core/source';
import { inOrder } from '../core/spans';
import type { Range } from '../core/tree';
import { cellCandidates } from './cells';
import { chosenNames } from './chosen';
import { commentCandidates } from './comment';
import { markedLines } from './marker';
import { outlineCandidates } from './outline';
import { regionCandidates } from './region';

const CANDIDATES: Readonly<Record<string, (input: SourceInput) => readonly { line: number }[]>> = {
  comment: commentCandidates,
  outline: outlineCandidates,
  cells: cellCandidates,
  region: regionCandidates,
  marker: (input) => markedLines(input).flat(),
};

/** The lines on which these sources see a heading, a region's boundary or a marker, in strings too. */
export function landmarks(input: SourceInput, sources = chosenNames(input.settings)): Set<number> {
  const found = Object.entries(CANDIDATES).flatMap(([name, find]) => (sources.has(name) ? find(input) : []));
  return new Set(found.map(({ line }) => line));
}

/** The comments that are part of no other: landmarks, and `#!`. */
export function loneComments(input: SourceInput): Set<number> {
  const alone = landmarks(input);
  return input.lines[0]?.startsWith('#!') ? alone.add(0) : alone;
}

/** Joins one-line comments on adjoining lines, but for lone ones. A new run starts at each edge. */
export function commentRuns(
  comments: readonly { start: number; end: number }[],
  alone: ReadonlySet<number>,
  edges?: ReadonlySet<number>,
): Range[] {
  const runs: { start: number; end: number; kind: string }[] = [];
  let joinable = false;
  for (const { start, end } of inOrder(comments)) {
    const single = start === end && !alone.has(start);
    if (single && joinable && !edges?.has(start) && runs.at(-1)!.end + 1 === start) runs.at(-1)!.end = end;
    else runs.push({ start, end, kind: 'comment' });
    joinable = single;
  }
  return runs;
}
