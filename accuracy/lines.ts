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
