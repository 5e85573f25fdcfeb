import { called } from './define';
import type { Language } from './language';

export const gdscript: Language = {
  name: 'gdscript',
  filetypes: { gdscript: '.gd' },
  commentstring: '# %s',
  grammar: 'gdscript',
  nodes: {
    functions: 'function_definition constructor_definition',
    classes: 'class_definition enum_definition',
    assignments: 'variable_statement',
    lambdas: 'lambda',
    openEnded: 'if_statement elif_clause else_clause for_statement while_statement match_statement',
  },
  layout: { offside: true },
  definitions: {
    rules: { constructor_definition: called('function', '_init') },
    leads: 'annotation annotations',
    notLead: /^@(?:tool|icon)\b/,
  },
};
