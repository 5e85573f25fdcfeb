import type { Heading } from '../core/sections';
import { firstWhere, lineAfter, type Splice } from '../core/splice';

/** Asks which of these lines the editor highlights as comment or code; nothing if the text has moved on. */
export type MaskProbe = (lines: readonly number[]) => Promise<readonly boolean[] | undefined>;

/** Highlighting is slow to ask for, so each question is kept short enough for the editor to take keys. */
const BATCH = 40;

/** Which candidates for headings the editor's highlighting rules out. */
export class Masks {
  private known = new Map<number, boolean>();
  /** Answers from this line on predate an edit. */
  private doubtFrom = 0;

  /** Asks again from the first edit on, until a whole batch of answers is as before. */
  async read(
    candidates: readonly Heading[],
    splices: readonly Splice[],
    probe: MaskProbe,
  ): Promise<Set<number>> {
    this.follow(splices);
    const lines = candidates.map((candidate) => candidate.line);
    let index = firstWhere(lines, (line) => line >= this.doubtFrom);
    index = Math.min(index, this.firstUnknown(lines, 0));
    let answered = true;
    while (answered && index < lines.length) {
      const batch = lines.slice(index, index + BATCH);
      const answers = await probe(batch);
      answered = answers !== undefined;
      const changed = answers?.some((masked, at) => this.known.get(batch[at]!) !== masked);
      for (const [at, masked] of answers?.entries() ?? []) this.known.set(batch[at]!, masked);
      index = changed ? index + BATCH : this.firstUnknown(lines, index + BATCH);
    }
    if (answered) this.doubtFrom = Infinity;
    return new Set(lines.filter((line) => this.known.get(line)));
  }

  private firstUnknown(lines: readonly number[], from: number): number {
    let index = from;
    while (index < lines.length && this.known.has(lines[index]!)) index++;
    return index;
  }

  private follow(splices: readonly Splice[]): void {
    const known = new Map<number, boolean>();
    for (const [line, masked] of this.known) {
      const moved = lineAfter(splices, line);
      if (moved !== undefined) known.set(moved, masked);
    }
    this.known = known;
    for (const { start } of splices) this.doubtFrom = Math.min(this.doubtFrom, start);
  }
}
