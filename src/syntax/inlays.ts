import type { SourceInput } from '../core/source';
import { markdownBlocks } from '../sources/markdown';
import type { Item } from './walk';

/** Code in another language, between the lines `start` and `end`. */
export interface Inlay {
  readonly language: string;
  readonly start: number;
  readonly end: number;
}

export function fences(input: SourceInput): Inlay[] {
  return markdownBlocks(input)
    .filter(({ type }) => type === 'fence')
    .map(({ title, line, end }) => ({
      language: /[\w+-]+/.exec(title)?.[0].toLowerCase() ?? '',
      start: line,
      end,
    }));
}

/** The scripts and style sheets among an HTML document's items. */
export function scripts(items: readonly Item[], lines: readonly string[]): Inlay[] {
  return items.flatMap(({ start, end }) => {
    const [, tag, attributes = ''] = /^\s*<(script|style)\b([^<>]*)>\s*$/i.exec(lines[start]!) ?? [];
    const type =
      /\btype=["']?([^"'\s]+)/i.exec(attributes)?.[1] ?? (tag?.toLowerCase() === 'style' ? 'css' : 'module');
    const language = /javascript|css|json/.exec(type.replace('module', 'javascript'))?.[0];
    return tag && language ? [{ language, start, end }] : [];
  });
}
