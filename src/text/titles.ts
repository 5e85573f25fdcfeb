import type { Section } from '../core/sections';

/** Each comment heading's line, and the bytes at which its title starts and ends. */
export function titleBytes(
  sections: readonly Section[],
  lines: readonly string[],
): [number, number, number][] {
  return sections
    .filter((section) => section.source === 'outline')
    .map(({ heading: { line, column = 0, rank, symbol = '', title } }) => {
      const text = lines[line]!;
      const from = Buffer.byteLength(text.slice(0, text.indexOf(title, column + rank * symbol.length)));
      return [line, from, from + Buffer.byteLength(title)];
    });
}
