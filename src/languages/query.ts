import type { Language } from './language';

export const query: Language = {
  name: 'query',
  filetypes: { query: '' },
  commentstring: '; %s',
  grammar: 'query',
  nodes: { openEnded: 'named_node list grouping' },
};
