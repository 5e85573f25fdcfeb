import { DOTS } from './dim';
import type { Piece } from './facts';

const MAX_CLUSTER = 32;

/** Measures and cuts text in display cells, by the widths that the editor reported. */
export class Ruler {
  constructor(private readonly widths: Readonly<Record<string, number>>) {}

  width(pieces: readonly Piece[]): number {
    let total = 0;
    for (const { text } of pieces) for (const { width } of this.cells(text)) total += width;
    return total;
  }

  /** As much as fits in `room` cells. */
  cut(pieces: readonly Piece[], room: number): Piece[] {
    const kept: Piece[] = [];
    let left = room;
    for (const piece of pieces) {
      let text = '';
      for (const cell of this.cells(piece.text)) {
        left -= cell.width;
        if (left < 0) return [...kept, { ...piece, text }];
        text += cell.text;
      }
      kept.push(piece);
    }
    return kept;
  }

  /** Exactly `room` cells of the pattern, with spaces where a wide character does not fit. */
  fill(pattern: string, room: number): string {
    const text = this.cut([{ text: pattern.repeat(room) }], room)[0]!.text;
    return ' '.repeat(room - this.width([{ text }])) + text;
  }

  private *cells(text: string): Generator<{ text: string; width: number }> {
    for (let index = 0; index < text.length; ) {
      let length = text.charCodeAt(index + 1) > 127 || text.charCodeAt(index) > 127 ? MAX_CLUSTER : 1;
      while (length > 1 && !Object.hasOwn(this.widths, text.slice(index, index + length))) length--;
      const cell = text.slice(index, index + length);
      yield { text: cell, width: this.widths[cell] ?? 1 };
      index += length;
    }
  }
}

/** Left, fill and right in `end` cells. The left part is cut first, and keeps a cell apart from the right. */
export function layOut(
  ruler: Ruler,
  left: readonly Piece[],
  fill: string,
  right: readonly Piece[],
  end: number,
): Piece[] {
  const room = end - ruler.width(right);
  if (room < 0) return ruler.cut(right, Math.max(end, 0));
  const shown = ruler.cut(left, right.length > 0 ? Math.max(room - 1, 0) : room);
  const gap = room - ruler.width(shown);
  const after = right.length > 0 ? ' ' : '';
  const text = gap > 2 ? ` ${ruler.fill(fill, gap - 1 - after.length)}${after}` : ' '.repeat(gap);
  return [...shown, { text, groups: ['UnobtrusiveFoldFill'] }, ...right];
}

/** Right straight after left, in at most `end` cells. Where the left part is cut, `mark` says so. */
export function runOn(
  ruler: Ruler,
  left: readonly Piece[],
  mark: Piece,
  right: readonly Piece[],
  end: number,
): Piece[] {
  const room = end - ruler.width(right);
  if (ruler.width(left) <= room) return [...left, ...right];
  const kept = ruler.cut(left, room - ruler.width([mark]));
  // Some of the dots that stand for a body would run into the mark.
  if (left[kept.length - 1]?.text === DOTS) kept.pop();
  return ruler.cut([...kept, mark, ...right], end);
}
