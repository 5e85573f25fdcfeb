import type { Item } from '../../syntax/item';
import type { Inlay } from '../language';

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
