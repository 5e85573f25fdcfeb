import type { Language } from './language';

export const vim: Language = {
  name: 'vim',
  filetypes: { vim: '.vim' },
  commentstring: '" %s',
};
