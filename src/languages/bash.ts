import type { Language } from './language';

export const bash: Language = {
  name: 'bash',
  filetypes: { sh: '.sh', bash: '.bash', zsh: '.zsh' },
  commentstring: '# %s',
  grammar: 'bash',
  fences: 'shell',
  imports: { start: /^(?:source|\.)\s/ },
  keywords: { fi: 'then', done: 'do', esac: 'case' },
  nodes: {
    functions: 'function_definition',
    openEnded: 'elif_clause else_clause case_item command',
  },
};
