// Every markup format.
export { asciidoc } from './asciidoc';
export { bib } from './bib';
export { help } from './help';
export { latex } from './latex';
export { markdown } from './markdown';
export { org } from './org';
export { patch } from './patch';
export { rst } from './rst';
export { typst } from './typst';
export { dokuwiki, mediawiki, vimwiki } from './wiki';
