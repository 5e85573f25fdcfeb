// The content of a row of the overview.
import type { OutlineEntry } from '../reading/outline';
import { content } from './content';
import type { FoldFacts, Piece, TextOptions, WindowFacts } from './facts';

/** What a row stands for, in the lines of its buffer. */
export interface RowSubject {
  readonly entry: OutlineEntry;
  readonly lines: readonly string[];
}

const [HEAD_LINES, MAX_CHARS] = [40, 500];

/** The entry as its own fold would read, indented by its level. The row itself may end earlier or later. */
export function rowContent(
  { entry, lines }: RowSubject,
  facts: FoldFacts,
  options: TextOptions,
  window: WindowFacts,
): Piece[] {
  const { start, end, kind, level, heading } = entry;
  const head = heading ? entry.line : entry.head;
  // The editor sends a fold's first lines only, and a lead may be longer.
  const shown = (line: number) =>
    facts.lines[line - start] ?? (lines[line] ?? '').slice(0, MAX_CHARS).replace(/[^\P{Cc}\t]|\p{Cs}/gu, ' ');
  const count = end - head + 1;
  const own: FoldFacts = {
    ...facts,
    lines: Array.from({ length: Math.min(count, HEAD_LINES) }, (_, row) => shown(head + row)),
    lastLine: shown(end),
    nextLine: '',
    count,
    fold: { kind, source: 'overview', title: entry.name },
  };
  const pieces = content(own, { ...options, keep_indentation: false }, window, true);
  return [
    { text: '  '.repeat(level - 1) },
    ...pieces.map((piece) => (piece.row === undefined ? piece : { ...piece, row: piece.row + head - start })),
  ];
}
