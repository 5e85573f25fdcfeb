import * as all from './all';
import type { Format } from './format';
import { isMarkdown, markdown } from './markdown';

export const FORMATS: ReadonlyMap<string, Format> = new Map(
  Object.values(all).flatMap((format) =>
    Object.keys(format.filetypes).map((name) => [name, format] as const),
  ),
);

/** The format that the `markup` source reads: any but Markdown. */
function markupOf(filetype: string): Format | undefined {
  return filetype
    .split('.')
    .map((part) => FORMATS.get(part))
    .find((format) => format && format !== markdown);
}

/** The format of a filetype. In a compound one, such as `vimwiki.markdown`, Markdown wins. */
export function formatOf(filetype: string): Format | undefined {
  return isMarkdown(filetype) ? markdown : markupOf(filetype);
}

/** The format as which a source reads this filetype, if it reads one. */
export function formatReadBy(source: string, filetype: string): Format | undefined {
  if (source === 'markdown') return markdown;
  return source === 'markup' ? markupOf(filetype) : undefined;
}
