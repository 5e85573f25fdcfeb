import type { Language } from './language';

export const json: Language = {
  name: 'json',
  filetypes: { json: '.json', jsonc: '.jsonc' },
  commentstring: '// %s',
  leaders: '// /*',
  grammar: 'json',
};
