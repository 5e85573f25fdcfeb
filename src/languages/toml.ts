import type { Language } from './language';

export const toml: Language = {
  name: 'toml',
  filetypes: { toml: '.toml' },
  commentstring: '# %s',
};
