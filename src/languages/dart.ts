import type { Language } from './language';

export const dart: Language = {
  name: 'dart',
  filetypes: { dart: '.dart' },
  commentstring: '// %s',
  grammar: 'dart',
  imports: { start: /^import\s+[^\s=]/ },
  nodes: {
    classes: 'class_definition mixin_declaration extension_declaration enum_declaration',
    bindings: 'static_final_declaration initialized_identifier initialized_variable_definition type_alias',
    functions: 'constructor_signature constant_constructor_signature',
    lambdas: 'function_expression',
    detachedBodies: 'function_body',
    names: 'identifier',
    namePattern: /(?!Function\b)(?<![\w$.])[\w$.]+(?=(?:<[^()]*>)?\(|$)/,
    openEnded: 'switch_statement_case switch_statement_default',
    branches: { try_statement: 'on catch_clause' },
  },
};
