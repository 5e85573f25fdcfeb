import type { BlockReader, Findings } from '../core/scan';
import { findSections, type Heading } from '../core/sections';
import type { Format } from './format';

const KINDS = ['commit', 'file', 'hunk'];
const COMMIT = /^(?:commit|From) [\da-f]{7,}\b/;
const HEADER = /^(?:index |(?:new|old|deleted|similarity|dissimilarity|rename|copy) |={10}|--- |\+\+\+ )/;
const HUNK = /^@@ -\d+(?:,(\d+))? \+\d+(?:,(\d+))? @@/;

const namesFiles = (lines: readonly string[], line: number) =>
  lines[line]!.startsWith('--- ') && lines[line + 1]?.startsWith('+++ ');

/** The line after those that a hunk's header counts. The counts of an edited patch may be too high. */
function afterHunk(lines: readonly string[], header: number, findings: Findings<Heading>): number {
  const counts = HUNK.exec(lines[header]!);
  let [before, after] = counts ? [Number(counts[1] ?? 1), Number(counts[2] ?? 1)] : [0, 0];
  let line = header + 1;
  for (; line < lines.length && (before > 0 || after > 0); line++) {
    const sign = lines[line]![0] ?? ' ';
    if (!' -+\\'.includes(sign)) break;
    const fits = before > 0 && after > 0;
    if (namesFiles(lines, line) && (!fits || (before + after > 2 && lines[line + 2]?.startsWith('@@')))) {
      findings.lookedAhead();
      break;
    }
    before -= Number(sign === ' ' || sign === '-');
    after -= Number(sign === ' ' || sign === '+');
  }
  return line;
}

/** A file's header is one block, and so is a hunk, so that a `---` in either starts no file. */
const reader: BlockReader<Heading> = (lines, line, findings) => {
  const title = lines[line]!;
  const isFile = namesFiles(lines, line) || /^(?:diff |Index: )/.test(title);
  const rank = isFile ? 2 : title.startsWith('@@') ? 3 : COMMIT.test(title) ? 1 : 0;
  if (rank > 0) findings.add({ line, rank, title });
  if (rank === 3) return afterHunk(lines, line, findings);
  let next = line + 1;
  while (isFile && HEADER.test(lines[next] ?? '')) next++;
  return next;
};

/** A unified diff's commits, files and hunks. Their indentation means nothing. */
export const patch: Format = {
  filetypes: { diff: '', git: '', gitcommit: '', gitsendemail: '' },
  // A patch holds only scraps of its files' markers.
  sources: ['markup'],
  read: ({ scan, lines }) => ({
    ranges: findSections('', scan('patch', reader), lines, 8).map(({ start, end, heading }) => ({
      start,
      end,
      kind: KINDS[heading.rank - 1]!,
    })),
  }),
  plainText:
    ({ lines }) =>
    (line) =>
      lines[line]!,
};
