import type { Inline, Piece } from './facts';

/** The pieces with the editor's virtual text between them. What stands beside no shown text is left out. */
export function withInline(pieces: readonly Piece[], inline: readonly Inline[] = []): Piece[] {
  const left = new Set(inline);
  return pieces.flatMap((piece) => {
    const bytes = Buffer.from(piece.text);
    const part = (from: number, to: number): Piece[] =>
      from < to ? [{ ...piece, byte: piece.byte! + from, text: bytes.toString('utf8', from, to) }] : [];
    const parts: Piece[] = [];
    let done = 0;
    for (const chunk of left) {
      const at = chunk.byte - piece.byte!;
      if (chunk.row !== piece.row || at < done || at > bytes.length) continue;
      parts.push(...part(done, at), { text: chunk.text, groups: chunk.groups });
      left.delete(chunk);
      done = at;
    }
    return parts.length > 0 ? [...parts, ...part(done, bytes.length)] : piece;
  });
}
