import { type Located, replaceLocated, type Splice } from './splice';

export interface Findings<T> {
  /** Notes something in this block. A list's items must come in line order. Most readers fill only list 0. */
  add(item: T, list?: number): void;
  /** Says that the block's reading depended on text more than one line past its end. */
  lookedAhead(): void;
}

/**
 * Reads one block, starting at `from` with no state, and returns the line after it. A block is whatever
 * needs state to read: one line for most readers, all of a fence or a paragraph for Markdown.
 */
export type BlockReader<T extends Located> = (
  lines: readonly string[],
  from: number,
  findings: Findings<T>,
) => number;

/** A reader for things that one line decides alone. */
export function byLine<T extends Located>(
  read: (text: string, line: number) => T | undefined,
): BlockReader<T> {
  return (lines, line, findings) => {
    const item = read(lines[line]!, line);
    if (item) findings.add(item);
    return line + 1;
  };
}

const BLOCK_START = 1;
const FAR_SIGHTED_START = 2;

/** A reader's findings, kept current by re-reading from the edited block until the blocks line up again. */
export class Scan<T extends Located> {
  readonly lists: T[][] = [];
  private starts = new Uint8Array(0);
  /** Few texts have such a block, and looking for one costs by the line. */
  private wasEverFarSighted = false;

  constructor(
    private readonly read: BlockReader<T>,
    lines: readonly string[],
  ) {
    this.follow(lines, { start: 0, removed: 0, added: lines.length });
  }

  /** Catches up with `lines`, which the splice has already changed. */
  follow(lines: readonly string[], splice: Splice): void {
    const shift = splice.added - splice.removed;
    const from = this.restartLine(splice.start);
    const starts = this.splicedStarts(splice);
    const found = this.lists.map((): T[] => []);
    let line = from;
    const findings: Findings<T> = {
      add: (item, list = 0) => {
        found[list] ??= [];
        found[list].push(item);
      },
      lookedAhead: () => {
        starts[line] = FAR_SIGHTED_START;
        this.wasEverFarSighted = true;
      },
    };
    // The first line can read differently (front matter), so it never counts as lined up.
    const settled = Math.max(splice.start + splice.added, 1, shift + 1);
    while (line < lines.length && !(line >= settled && starts[line])) {
      starts[line] = BLOCK_START;
      const next = this.read(lines, line, findings);
      while (++line < next) starts[line] = 0;
    }
    found.forEach((items, list) => {
      this.lists[list] = replaceLocated(this.lists[list] ?? [], { from, to: line - shift, shift }, items);
    });
  }

  private restartLine(edited: number): number {
    const farSighted = this.wasEverFarSighted
      ? this.starts.subarray(0, edited).indexOf(FAR_SIGHTED_START)
      : -1;
    if (farSighted >= 0) return farSighted;
    // The block above may have ended because of the edited line.
    return edited === 0 ? 0 : this.starts.lastIndexOf(BLOCK_START, edited - 1);
  }

  private splicedStarts({ start, removed, added }: Splice): Uint8Array {
    if (added === removed) return this.starts;
    const starts = new Uint8Array(this.starts.length + added - removed);
    starts.set(this.starts.subarray(0, start));
    starts.set(this.starts.subarray(start + removed), start + added);
    this.starts = starts;
    return starts;
  }
}
