import type { Format } from './format';
import { isMarkdown, markdownFormat } from './markdown';
import { MARKUP_FORMATS, markupFormat } from './markup';

/** By filetype. Neovim knows only some of these, and older ones fewer. */
export const PROSE_EXTENSIONS: Readonly<Record<string, string>> = {
  markdown: 'md markdown mkd mkdn mdwn mdown mdx',
  pandoc: 'pandoc',
  quarto: 'qmd',
  rmd: 'rmd',
  org: 'org',
  asciidoc: 'adoc asciidoc asc',
  rst: 'rst rest',
  tex: 'tex latex ltx',
  typst: 'typ typst',
  mediawiki: 'mediawiki mw',
  vimwiki: 'wiki vimwiki',
  dokuwiki: 'dokuwiki',
};

/** How the `markdown` or the `markup` source reads this filetype. */
export function formatOf(
  filetype: string,
  source = isMarkdown(filetype) ? 'markdown' : 'markup',
): Format | undefined {
  if (source === 'markdown') return markdownFormat;
  const name = source === 'markup' ? markupFormat(filetype) : undefined;
  return name && MARKUP_FORMATS[name];
}
