import type { Language } from './language';

export const sql: Language = {
  name: 'sql',
  filetypes: { sql: '.sql' },
  commentstring: '-- %s',
};
