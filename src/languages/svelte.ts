import { javascript } from './javascript';
import type { Language } from './language';

export const svelte: Language = {
  name: 'svelte',
  filetypes: { svelte: '.svelte' },
  commentstring: '<!-- %s -->',
  imports: javascript.imports,
};
