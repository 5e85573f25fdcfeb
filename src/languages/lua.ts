import type { Language } from './language';

export const lua: Language = {
  name: 'lua',
  filetypes: { lua: '.lua' },
  commentstring: '-- %s',
  grammar: 'lua',
  imports: { start: /^(?:local\s[^=]+=\s*)?require\b/ },
  keywords: { end: 'function do then' },
  nodes: {
    functions: 'function_declaration',
    assignments: 'assignment_statement field',
    lambdas: 'function_definition',
    wrappers: 'expression_list',
    names: 'variable_list',
    openEnded: 'elseif_statement else_statement repeat_statement',
  },
};
