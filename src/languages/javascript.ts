import type { Language } from './language';

export const javascript: Language = {
  name: 'javascript',
  filetypes: { javascript: '.js .mjs .cjs', javascriptreact: '.jsx' },
  commentstring: '// %s',
  grammar: 'javascript',
  imports: {
    start:
      /^(?:import(?=\s+[^\s=(]|[{"'*])|export\s+(?:\*|\{[^}]*\}).*\bfrom\s|(?:const|let|var)\s[^=]+=\s*require\(|require\()/,
  },
  nodes: {
    functions: 'function_declaration generator_function_declaration method_definition',
    classes: 'class_declaration class',
    bindings: 'variable_declarator field_definition',
    assignments: 'assignment_expression pair',
    lambdas: 'arrow_function function function_expression generator_function',
    wrappers: 'arguments parenthesized_expression',
    // `memo(() => …)` makes a function, and `items.map(() => …)` does not.
    spelled: { nodes: 'call_expression', wrapper: /^(?:React\.)?\w+[<(]/ },
    names: 'left key property',
    // A pattern is no name.
    namePattern: /^[^[{\n].*$/,
    openEnded: 'switch_case switch_default jsx_self_closing_element',
  },
};
