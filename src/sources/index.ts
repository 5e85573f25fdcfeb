import type { Settings, Source } from '../core/source';
import { char } from './char';
import { comment } from './comment';
import { imports } from './imports';
import { indent } from './indent';
import { lsp } from './lsp';
import { isMarkdown, markdown } from './markdown';
import { marker } from './marker';
import { markup, markupFormat } from './markup';
import { outline } from './outline';
import { pair } from './pair';
import { pattern } from './pattern';
import { quickfix } from './quickfix';
import { region } from './region';
import { search } from './search';
import { syntax } from './syntax';

/** Every source. Of two equal ranges, the one from the source listed first stays. */
const SOURCES: Readonly<Record<string, Source>> = {
  markdown,
  markup,
  char,
  comment,
  outline,
  marker,
  pair,
  region,
  pattern,
  search,
  quickfix,
  imports,
  syntax,
  lsp,
  indent,
};

function defaultSources(filetype: string): readonly string[] {
  if (filetype === 'qf') return ['quickfix'];
  if (isMarkdown(filetype)) return ['markdown', 'marker'];
  // A patch holds only scraps of its files' markers.
  if (markupFormat(filetype) === 'diff') return ['markup'];
  if (markupFormat(filetype)) return ['markup', 'marker'];
  return ['outline', 'marker', 'region', 'imports', 'syntax'];
}

/** The sources that the command named, else those of the options, else the filetype's. */
export function sourcesFor({ request, options, filetype }: Settings): Map<string, Source> {
  const names = new Set(request.sources ?? options.sources ?? defaultSources(filetype));
  if (request.char === '#' && isMarkdown(filetype) && names.delete('char')) names.add('markdown');
  return new Map(Object.entries(SOURCES).filter(([name]) => names.has(name)));
}
