import type { Language } from './language';

export const julia: Language = {
  name: 'julia',
  filetypes: { julia: '.jl' },
  commentstring: '# %s',
  imports: { start: /^import\s+[^\s=]/ },
};
