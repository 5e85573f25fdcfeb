import { javascript } from './javascript';
import type { Language } from './language';

export const astro: Language = {
  name: 'astro',
  filetypes: { astro: '.astro' },
  commentstring: '<!-- %s -->',
  imports: javascript.imports,
};
