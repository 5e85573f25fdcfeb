import { isBlank, skipBlanks } from '../core/lines';
import type { Piece } from './facts';

export const saysSomething = (text: string) => /[\p{L}\p{N}]/u.test(text);
export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A line from which characters are taken out or blanked, so that the rest keeps its place in the buffer. */
export class EditedLine {
  private readonly shown: string[];

  constructor(
    readonly text: string,
    readonly row: number,
  ) {
    this.shown = text.split('');
  }

  hide(from: number, to: number, blank = false): void {
    this.shown.fill(blank ? ' ' : '', from, to);
  }

  hideAll(word: string, after: RegExp, blank = false): void {
    for (
      let at = word ? this.text.indexOf(word) : -1;
      at >= 0;
      at = this.text.indexOf(word, at + word.length)
    ) {
      const end = at + word.length;
      this.hide(at, end + (after.exec(this.text.slice(end))?.[0].length ?? 0), blank);
    }
  }

  /** The pieces from `from` to before `to`, without trailing white space. */
  pieces(from = skipBlanks(this.text), to = this.text.length): Piece[] {
    let end = to;
    while (end > from && isBlank(this.shown[end - 1]!)) end--;
    const pieces: { text: string; row: number; byte: number }[] = [];
    for (let index = from; index < end; index++) {
      if (this.shown[index] === '') continue;
      if (index === from || this.shown[index - 1] === '') {
        pieces.push({ text: '', row: this.row, byte: Buffer.byteLength(this.text.slice(0, index)) });
      }
      pieces.at(-1)!.text += this.shown[index] === '\t' ? ' ' : this.shown[index];
    }
    return pieces;
  }
}
