import { firstWhere } from '../src/core/splice';
import type { Span } from './compare';

/** Turns a stretch of the text, given by offsets, into its lines. White space at its end does not count. */
export function spansIn(text: string): (from: number, to: number) => Span {
  const breaks = [...text.matchAll(/\n/g)].map(({ index }) => index);
  const lineAt = (offset: number) => firstWhere(breaks, (index) => index >= offset);
  return (from, to) => ({
    start: lineAt(from),
    end: lineAt(from + text.slice(from, to).trimEnd().length - 1),
  });
}

/** A syntax tree has no comments. The `#` lines that are indented under a block belong to it. */
export function withComments(spans: readonly Span[], text: string): Span[] {
  const lines = text.split('\n');
  const indentOf = (line: number) => lines[line].search(/\S/);
  return spans.map(({ start, end: last }) => {
    let end = last;
    for (let line = last + 1; /^\s*(#|$)/.test(lines[line] ?? 'end'); line++) {
      if (indentOf(line) > indentOf(start)) end = line;
      else if (indentOf(line) >= 0) break;
    }
    return { start, end };
  });
}
