import type { Language } from './language';

export const d: Language = {
  name: 'd',
  filetypes: { d: '.d' },
  commentstring: '// %s',
  imports: { start: /^import\s+[^\s=]/ },
};
