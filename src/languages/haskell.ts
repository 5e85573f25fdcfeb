import type { Language } from './language';

export const haskell: Language = {
  name: 'haskell',
  filetypes: { haskell: '.hs' },
  commentstring: '-- %s',
  grammar: 'haskell',
  imports: { start: /^import\s+[^\s=]/, hangs: true },
  nodes: {
    functions: 'function bind',
    classes: 'data_type newtype class instance',
    openEnded: 'case do',
  },
  layout: { offside: true },
};
