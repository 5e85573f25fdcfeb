import { firstWhere } from '../core/splice';

/** Each read is copied into WASM a character at a time, and a re-parse reads in many places. */
const READ_LENGTH = 512;

/** Lines as the one text that a parser reads. Joining them would cost more than a re-parse does. */
export class Text {
  readonly lines: readonly string[];
  /** The index at which each line starts, and then the text's length. */
  readonly starts = [0];

  constructor(lines: readonly string[]) {
    this.lines = lines.slice();
    for (let line = 0; line < lines.length; line++)
      this.starts.push(this.starts[line]! + lines[line]!.length + 1);
  }

  get length(): number {
    return this.starts.at(-1)!;
  }

  /** Some of the text from `index` on. */
  read(index: number): string {
    let text = '';
    let line = firstWhere(this.starts, (start) => start > index) - 1;
    for (let column = index - this.starts[line]!; line < this.lines.length; line++, column = 0) {
      text += this.lines[line]!.slice(column, column + READ_LENGTH);
      if (text.length >= READ_LENGTH) break;
      text += '\n';
    }
    return text;
  }
}
