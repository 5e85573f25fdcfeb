import { type BlockReader, Scan } from './scan';
import { type Located, type Splice, sharedEnds, spliced } from './splice';

/** In a text of several pieces, lines up to this length are kept once however often they come, as brackets do in data. */
const SHARED_LENGTH = 24;

/**
 * Splits a text into lines, without a byte-order mark or the carriage returns of mixed line ends. Its pieces are
 * not joined: one wide character would double the size of all.
 */
export function splitLines(...pieces: string[]): string[] {
  const sharedLength = pieces.length > 1 ? SHARED_LENGTH : -1;
  let rest = '';
  const parts = pieces.map((piece, index) => {
    const lines = piece.split('\n');
    lines[0] = index === 0 ? lines[0]!.replace(/^\ufeff/, '') : rest + lines[0];
    if (index < pieces.length - 1) rest = lines.pop()!;
    const shared = new Map<string, string>();
    lines.forEach((whole, at) => {
      const line = whole.endsWith('\r') ? whole.slice(0, -1) : whole;
      lines[at] = line.length > sharedLength ? line : (shared.get(line) ?? shared.set(line, line).get(line)!);
    });
    return lines;
  });
  return ([] as string[]).concat(...parts);
}

const sizeOf = (lines: readonly string[]) => lines.reduce((size, text) => size + text.length + 1, 0);

/** A buffer's lines, and the scans over them. */
export class Document {
  private scans = new Map<string, Scan<Located>>();

  /** In characters, with a line break after each line. */
  size: number;

  constructor(private text: string[] = []) {
    this.size = sizeOf(text);
  }

  get lines(): readonly string[] {
    return this.text;
  }

  /** Replaces lines and returns the part that really changed: a formatter resends mostly equal ones. */
  replace(start: number, removed: number, lines: readonly string[]): Splice {
    const old = this.text.slice(start, start + removed);
    const { head, tail } = sharedEnds(old, lines);
    const splice = { start: start + head, removed: removed - head - tail, added: lines.length - head - tail };
    if (splice.removed === 0 && splice.added === 0) return splice;
    this.size += sizeOf(lines) - sizeOf(old);
    const added = head + tail > 0 ? lines.slice(head, lines.length - tail) : lines;
    this.text = spliced(this.text, splice.start, splice.removed, added);
    for (const scan of this.scans.values()) scan.follow(this.text, splice);
    return splice;
  }

  /**
   * What `read` finds in the whole document. The result is kept under `key` and repaired after each edit,
   * so a key must stand for one reader until `forgetScans`. Items are valid until the next edit.
   */
  scan<T extends Located>(key: string, read: BlockReader<T>, list = 0): readonly T[] {
    let scan = this.scans.get(key);
    if (!scan) {
      scan = new Scan<Located>(read, this.text);
      this.scans.set(key, scan);
    }
    return (scan.lists[list] ?? []) as T[];
  }

  forgetScans(): void {
    this.scans.clear();
  }
}
