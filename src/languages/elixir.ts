import type { Language } from './language';

export const elixir: Language = {
  name: 'elixir',
  filetypes: { elixir: '.ex .exs' },
  commentstring: '# %s',
  grammar: 'elixir',
  imports: { start: /^(?:import|alias|require|use)\s/ },
  keywords: { end: 'do fn' },
  nodes: {
    assignments: 'binary_operator',
    lambdas: 'anonymous_function',
    names: 'left',
    spelled: {
      nodes: 'call',
      function: /^def(?:p|macrop?|guardp?)?[\s(]+([^\s(,]+)/,
      class: /^def(?:module|protocol|impl)[\s(]+([\w.]+)/,
    },
    openEnded: 'stab_clause',
    branches: { do_block: 'else_block rescue_block catch_block after_block' },
  },
};
