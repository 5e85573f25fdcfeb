import type { Language } from './language';

export const css: Language = {
  name: 'css',
  filetypes: { css: '.css' },
  commentstring: '/* %s */',
  grammar: 'vscode/css',
  imports: { start: /^@(?:import|use|forward)\b/ },
  nodes: { openEnded: 'rule_set' },
};
