import type { Language } from './language';

export const proto: Language = {
  name: 'proto',
  filetypes: { proto: '.proto' },
  commentstring: '// %s',
  imports: { start: /^import\s+[^\s=]/ },
};
