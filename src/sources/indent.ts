import { Asides } from '../core/asides';
import { indentRanges } from '../core/blocks';
import { commentStyles } from '../core/comments';
import { skipBlanks } from '../core/lines';
import { paragraphReader } from '../core/paragraphs';
import type { BlockReader } from '../core/scan';
import type { Source, SourceInput } from '../core/source';
import type { Range } from '../core/tree';
import { commentRuns, loneComments } from './landmarks';

/** A comment that starts its line. One that is never closed counts as that line. */
function commentReader(commentstring: string): BlockReader<{ line: number; end: number }> {
  const styles = commentStyles(commentstring);
  return (lines, line, findings) => {
    const column = skipBlanks(lines[line]!);
    const style = styles.find(({ leader }) => lines[line]!.startsWith(leader, column));
    if (!style) return line + 1;
    let end = line;
    const opensAnother = () => end > line && lines[end]!.includes(style.leader);
    while (end < lines.length && !lines[end]!.includes(style.trailer) && !opensAnother()) end++;
    if (!lines[end]?.includes(style.trailer)) {
      findings.lookedAhead();
      end = line;
    }
    findings.add({ line, end });
    return end + 1;
  };
}

/** Runs of comments. What is indented within a comment is no block, and a run stays within its block. */
function withComments(blocks: readonly Range[], input: SourceInput): Range[] {
  const found = input.scan('comments', commentReader(input.settings.commentstring));
  if (found.length === 0) return [...blocks];
  const inComment = new Uint8Array(input.lines.length);
  for (const { line, end } of found) inComment.fill(1, line, end + 1);
  const kept = blocks.filter(
    ({ start, end }) => !inComment[start] || inComment.subarray(start, end + 1).includes(0),
  );
  const edges = new Set(kept.flatMap(({ start, end }) => [start, end + 1]));
  return kept.concat(
    commentRuns(
      found.map(({ line, end }) => ({ start: line, end })),
      loneComments(input),
      edges,
    ).filter(({ start, end }) => end > start),
  );
}

export const indent: Source = (input) => {
  const { tabstop, commentstring } = input.settings;
  const asides = new Asides(commentstring);
  const blocks = input.scan('blocks', paragraphReader(tabstop, asides));
  return { ranges: withComments(indentRanges(blocks, input.lines, asides), input) };
};
