import type { Language } from './language';

export const go: Language = {
  name: 'go',
  filetypes: { go: '.go' },
  commentstring: '// %s',
  grammar: 'vscode/go',
  fences: 'golang',
  imports: { start: /^import(?:\s+[^\s=]|[("])/, entry: /"/ },
  nodes: {
    functions: 'function_declaration method_declaration',
    classes: 'struct_type interface_type',
    bindings: 'type_spec var_spec const_spec short_var_declaration',
    assignments: 'assignment_statement',
    lambdas: 'func_literal',
    wrappers: 'expression_list',
    names: 'left',
    openEnded: 'expression_case type_case default_case communication_case',
  },
  layout: { labels: true },
};
