import type { Language } from './language';

export const nix: Language = {
  name: 'nix',
  filetypes: { nix: '.nix' },
  commentstring: '# %s',
  grammar: 'nix',
  nodes: {
    bindings: 'binding',
    lambdas: 'function_expression',
    names: 'attrpath',
    openEnded: 'let_expression',
  },
};
