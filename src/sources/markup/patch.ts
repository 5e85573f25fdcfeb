import type { BlockReader } from '../../core/scan';
import { findSections } from '../../core/sections';
import type { SourceInput } from '../../core/source';
import type { Range } from '../../core/tree';

const KINDS = ['commit', 'file', 'hunk'];
const COMMIT = /^(?:commit|From) [\da-f]{7,}\b/;
const HEADER = /^(?:index |(?:new|old|deleted|similarity|dissimilarity|rename|copy) |={10}|--- |\+\+\+ )/;

/** A file's header is one block, so that its `---` starts no second file. */
const patchReader: BlockReader<{ line: number; rank: number; title: string }> = (lines, line, findings) => {
  const title = lines[line]!;
  const bare = title.startsWith('--- ') && lines[line + 1]?.startsWith('+++ ');
  const isFile = bare || /^(?:diff |Index: )/.test(title);
  const rank = isFile ? 2 : title.startsWith('@@') ? 3 : COMMIT.test(title) ? 1 : 0;
  if (rank > 0) findings.add({ line, rank, title });
  let next = line + 1;
  while (isFile && HEADER.test(lines[next] ?? '')) next++;
  return next;
};

/** A unified diff's commits, files and hunks. Their indentation means nothing. */
export function patchRanges({ scan, lines }: SourceInput): Range[] {
  return findSections('', scan('patch', patchReader), lines, 8).map(({ start, end, heading }) => ({
    start,
    end,
    kind: KINDS[heading.rank - 1]!,
  }));
}
