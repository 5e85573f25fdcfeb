import type { Language } from './language';

export const r: Language = {
  name: 'r',
  filetypes: { r: '.r' },
  commentstring: '# %s',
  grammar: 'r',
  imports: { start: /^(?:library|require)\(/ },
  nodes: { assignments: 'binary_operator', lambdas: 'function_definition', names: 'lhs' },
};
