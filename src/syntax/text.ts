import { firstWhere, type Splice } from '../core/splice';

/** Each read is copied into WASM a character at a time, and a re-parse wants one token each of many places. */
const [FIRST_READ, NEXT_READ] = [48, 512];

/** Lines as the one text that a parser reads. Joining them would cost more than a re-parse does. */
export class Text {
  readonly lines: readonly string[];
  /** The index at which each line starts, and then the text's length. */
  readonly starts: Int32Array;
  private readUntil = 0;

  /** With an earlier text and the edits since, only their lines are measured. */
  constructor(lines: readonly string[], earlier?: Text, edits: readonly Splice[] = []) {
    this.lines = lines.slice();
    const starts = new Int32Array(lines.length + 1);
    let [line, shift] = [0, 0];
    const keepUntil = (end: number) => {
      if (!earlier) return;
      const old = earlier.starts.subarray(line - shift, end - shift + 1);
      const by = starts[line]! - old[0]!;
      starts.set(old, line);
      if (by !== 0) for (let moved = line; moved <= end; moved++) starts[moved]! += by;
      line = end;
    };
    const measureUntil = (end: number) => {
      for (; line < end; line++) starts[line + 1] = starts[line]! + lines[line]!.length + 1;
    };
    for (const { start, removed, added } of edits) {
      keepUntil(start);
      measureUntil(start + added);
      shift += added - removed;
    }
    keepUntil(lines.length);
    measureUntil(lines.length);
    this.starts = starts;
  }

  get length(): number {
    return this.starts.at(-1)!;
  }

  /** Some of the text from `index` on. */
  read(index: number): string {
    const length = index === this.readUntil ? NEXT_READ : FIRST_READ;
    let text = '';
    let line = firstWhere(this.starts, (start) => start > index) - 1;
    for (let column = index - this.starts[line]!; line < this.lines.length; line++, column = 0) {
      text += this.lines[line]!.slice(column, column + length);
      if (text.length >= length) break;
      text += '\n';
    }
    this.readUntil = index + text.length;
    return text;
  }
}
