import type { Heading } from '../core/sections';
import type { Delimiter, Span } from './format';

/** What a format's scan finds. */
export type Part =
  | (Heading & { readonly type: 'heading' })
  | (Span & { readonly type: 'literal' | 'container' })
  | (Delimiter & { readonly type: 'delimiter' });

export function only<T extends { readonly type: string }, Type extends T['type']>(
  type: Type,
  parts: readonly T[],
): (T & { readonly type: Type })[] {
  return parts.filter((part): part is T & { type: Type } => part.type === type);
}

/** The first line from `from` on that passes the test, else the last of all. */
export function lineWhere(lines: readonly string[], from: number, test: (text: string) => boolean): number {
  let line = from;
  while (line < lines.length && !test(lines[line]!)) line++;
  return Math.min(line, lines.length - 1);
}

/** Whether the line is one punctuation character over and over. */
export function isRule(text = ''): boolean {
  if (!/^[!-/:-@[-`{-~]/.test(text)) return false;
  return text.trimEnd() === text[0]!.repeat(text.trimEnd().length);
}
