import { Alignment } from '../core/alignment';
import { type Bookmark, bookmark, type Lines, standsAt } from '../core/bookmark';
import { type Located, type Splice, sharedEnds } from '../core/splice';

const MAX_LOST = 50;

/** Keeps the folds that a user has made by hand on their text, whatever is done to it. */
export class ByHand {
  /** Those whose text has gone. A move, a put or undo may bring it back. */
  private lost: Bookmark[] = [];

  /** Where the ranges will be once some of the `lines` have given way to `added`. */
  follow(
    ranges: readonly Located[],
    lines: readonly string[],
    { start: at, removed }: Omit<Splice, 'added'>,
    added: readonly string[],
  ): Lines[] {
    if (ranges.length === 0) return [];
    const { head, tail } = sharedEnds(lines.slice(at, at + removed), added);
    const [start, stop, shift] = [at + head, at + removed - tail, added.length - removed];
    let alignment: Alignment | undefined;
    const aligned = () =>
      (alignment ??= new Alignment(lines.slice(start, stop), added.slice(head, added.length - tail)));
    const moved = (line: number, edge: 'first' | 'last') => {
      if (line < start) return line;
      return line < stop ? start + aligned()[edge](line - start) : line + shift;
    };
    return ranges.flatMap(({ line: first, end: last = first }) => {
      const range = { line: first, end: last };
      const [line, end] = [moved(range.line, 'first'), moved(range.end, 'last')];
      const isInside = range.line >= start && range.end < stop;
      if (line <= end && !(isInside && aligned().isGone(range.line - start, range.end - start)))
        return { line, end };
      this.lost = [bookmark(lines, range), ...this.lost].slice(0, MAX_LOST);
      return [];
    });
  }

  /** The lost folds whose text these edits have brought back. */
  recover(lines: readonly string[], splices: readonly Splice[]): Lines[] {
    const found: Lines[] = [];
    this.lost = this.lost.filter((mark) => {
      const [first, last, words] = mark;
      const size = last - first;
      for (const { start, added } of words > 0 ? splices : []) {
        // An edit is known only by the lines that differ, which may start inside the text.
        for (let line = Math.max(start - size, 0); added > size && line < start + added; line++) {
          if (!standsAt(mark, lines, line)) continue;
          found.push({ line, end: line + size });
          return false;
        }
      }
      return true;
    });
    return found;
  }
}
