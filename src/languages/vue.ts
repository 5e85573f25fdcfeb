import { javascript } from './javascript';
import type { Language } from './language';

export const vue: Language = {
  name: 'vue',
  filetypes: { vue: '.vue' },
  commentstring: '<!-- %s -->',
  imports: javascript.imports,
};
