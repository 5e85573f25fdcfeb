import type { Language } from './language';

export const xml: Language = {
  name: 'xml',
  filetypes: { xml: '.xml', svg: '.svg', xsd: '.xsd', xslt: '.xsl .xslt' },
  commentstring: '<!-- %s -->',
  grammar: 'xml',
  nodes: { openEnded: 'STag EmptyElemTag' },
};
