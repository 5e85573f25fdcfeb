import type { Source } from '../core/source';
import { asciidoc } from './asciidoc';
import { bib } from './bib';
import type { Format } from './format';
import { help } from './help';
import { latex } from './latex';
import { org } from './org';
import { patch } from './patch';
import { rst } from './rst';
import { typst } from './typst';
import { dokuwiki, mediawiki, vimwiki } from './wiki';

export const MARKUP_FORMATS = {
  asciidoc,
  bib,
  diff: patch,
  dokuwiki,
  help,
  mediawiki,
  org,
  rst,
  tex: latex,
  typst,
  vimwiki,
} satisfies Record<string, Format>;

export type MarkupName = keyof typeof MARKUP_FORMATS;

const ALIASES: Readonly<Record<string, MarkupName>> = {
  asciidoctor: 'asciidoc',
  plaintex: 'tex',
  latex: 'tex',
  git: 'diff',
  gitcommit: 'diff',
  gitsendemail: 'diff',
};

export function markupFormat(filetype: string): MarkupName | undefined {
  const names = filetype.split('.').map((part) => ALIASES[part] ?? part);
  return names.find((name): name is MarkupName => Object.hasOwn(MARKUP_FORMATS, name));
}

/** Markup languages other than Markdown, BibTeX entries, and the parts of a patch. */
export const markup: Source = (input) => {
  const name = markupFormat(input.settings.filetype);
  return name ? MARKUP_FORMATS[name].read(input) : {};
};
