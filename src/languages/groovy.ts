import type { Language } from './language';

export const groovy: Language = {
  name: 'groovy',
  filetypes: { groovy: '.groovy .gradle' },
  commentstring: '// %s',
  imports: { start: /^import\s+[^\s=]/ },
};
