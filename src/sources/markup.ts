import type { Source } from '../core/source';
import { formatReadBy } from '../formats';

/** The sections and blocks of a markup format: `markdown` reads any text as Markdown, `markup` goes by filetype. */
export function formatted(name: 'markdown' | 'markup'): Source {
  return (input) => formatReadBy(name, input.settings.filetype)?.read(input) ?? {};
}
