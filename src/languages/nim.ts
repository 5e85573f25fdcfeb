import type { Language } from './language';

export const nim: Language = {
  name: 'nim',
  filetypes: { nim: '.nim' },
  commentstring: '# %s',
  imports: { start: /^import\s+[^\s=]/ },
};
