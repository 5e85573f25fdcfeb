// The content of a fold, or of a row of the overview, that stands for an entry.
import type { OutlineEntry } from '../reading/outline';
import { content } from './content';
import type { FoldFacts, Piece, TextOptions, WindowFacts } from './facts';

/** What a fold stands for, in the lines of its buffer. */
export interface Subject {
  readonly entry: OutlineEntry;
  readonly lines: readonly string[];
  /** The fold's first line. */
  readonly start: number;
  /** A row of the overview may end before or after its entry, and is indented by its level. */
  readonly isRow: boolean;
}

const [HEAD_LINES, MAX_CHARS] = [40, 500];

/** A row shows what stands before a name on the lines above it, which a fold leaves in sight. */
const firstShown = ({ entry, isRow }: Subject) => (isRow && !entry.heading ? entry.head : entry.line);

/** Whether the content rests on more lines than the editor sends, as after a long lead. */
export function readsBeyond(subject: Subject, { lines }: FoldFacts): boolean {
  return Math.min(subject.entry.body, firstShown(subject) + HEAD_LINES) - subject.start > lines.length;
}

/** The entry from its head on, past any lead. */
export function entryContent(
  subject: Subject,
  facts: FoldFacts,
  options: TextOptions,
  window: WindowFacts,
  telling: boolean,
): Piece[] {
  const { entry, lines, start, isRow } = subject;
  const first = firstShown(subject);
  const skipped = first - start;
  const shown = (line: number) =>
    facts.lines[line - start] ?? (lines[line] ?? '').slice(0, MAX_CHARS).replace(/[^\P{Cc}\t]|\p{Cs}/gu, ' ');
  const count = isRow ? entry.end - first + 1 : Math.max(facts.count - skipped, 1);
  const own: FoldFacts = {
    ...facts,
    ...(isRow && { lastLine: shown(entry.end), nextLine: '' }),
    lines: Array.from({ length: Math.min(count, HEAD_LINES) }, (_, row) => shown(first + row)),
    count,
    fold: {
      kind: entry.kind,
      source: entry.source ?? 'entry',
      title: entry.name,
      headRows: entry.body - first,
      closed: isRow ? entry.bodyEnd < entry.end && !entry.heading : facts.fold?.closed,
    },
  };
  const pieces = content(
    own,
    isRow ? { ...options, keep_indentation: false } : options,
    window,
    telling || isRow,
  );
  return [
    { text: isRow ? '  '.repeat(entry.level - 1) : '' },
    ...pieces.map((piece) => (piece.row === undefined ? piece : { ...piece, row: piece.row + skipped })),
  ];
}
