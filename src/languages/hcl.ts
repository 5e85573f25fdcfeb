import type { Language } from './language';

export const hcl: Language = {
  name: 'hcl',
  filetypes: { terraform: '.tf .tfvars', hcl: '.hcl' },
  commentstring: '# %s',
  leaders: '# // /*',
  grammar: 'hcl',
  nodes: { openEnded: 'block' },
};
