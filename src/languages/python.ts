import type { Language } from './language';

export const python: Language = {
  name: 'python',
  filetypes: { python: '.py .pyi' },
  commentstring: '# %s',
  grammar: 'python',
  imports: { start: /^(?:import\s|from\s+\S+\s+import\b)/ },
  nodes: {
    functions: 'function_definition',
    classes: 'class_definition',
    assignments: 'assignment',
    lambdas: 'lambda',
    wrappers: 'parenthesized_expression',
    names: 'left',
    openEnded: `if_statement elif_clause else_clause for_statement while_statement with_statement
      try_statement except_clause except_group_clause finally_clause match_statement case_clause`,
    docstrings: true,
  },
  layout: { offside: true },
  definitions: {
    prefixes: 'decorated_definition',
    overloads: true,
    notLead: /^# ?(?:-\*-|(?:en)?coding[:=]|vim:)/,
  },
};
