import type { Language } from './language';

export const yaml: Language = {
  name: 'yaml',
  filetypes: { yaml: '.yaml .yml' },
  commentstring: '# %s',
  grammar: 'yaml',
  nodes: { openEnded: 'block_mapping_pair block_sequence_item' },
};
