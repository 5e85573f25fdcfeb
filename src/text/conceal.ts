import type { Concealed, Piece } from './facts';

/** The pieces as the editor draws the buffer's text: without what it hides, and with what it puts there. */
export function conceal(pieces: readonly Piece[], concealed: readonly Concealed[]): Piece[] {
  return pieces.flatMap((piece) => {
    const ranges = concealed.filter(({ row }) => row === piece.row);
    if (ranges.length === 0) return piece;
    const shown: Piece[] = [];
    let byte = piece.byte!;
    for (const char of piece.text) {
      const range = ranges.findLast(({ from, to }) => from <= byte && byte < to);
      shown.push({ ...piece, byte, text: range ? (byte === range.from ? range.text : '') : char });
      byte += Buffer.byteLength(char);
    }
    return shown.reduce(extend, []);
  });
}

/** Adds a piece to the one before it, where it follows that in the buffer. */
function extend(pieces: Piece[], next: Piece): Piece[] {
  const last = pieces.at(-1);
  if (last && last.byte! + Buffer.byteLength(last.text) === next.byte) {
    pieces[pieces.length - 1] = { ...last, text: last.text + next.text };
  } else if (next.text) pieces.push(next);
  return pieces;
}
