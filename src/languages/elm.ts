import type { Language } from './language';

export const elm: Language = {
  name: 'elm',
  filetypes: { elm: '.elm' },
  commentstring: '-- %s',
  grammar: 'elm',
  imports: { start: /^import\s+[^\s=]/, hangs: true },
  nodes: {
    functions: 'value_declaration',
    classes: 'type_declaration type_alias_declaration',
    names: 'function_declaration_left',
    namePattern: /^\w+/,
    openEnded: 'case_of_expr let_in_expr',
  },
  layout: { offside: true },
};
