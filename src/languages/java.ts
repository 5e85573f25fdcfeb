import { field, named } from './define';
import type { Language } from './language';

export const java: Language = {
  name: 'java',
  filetypes: { java: '.java' },
  commentstring: '// %s',
  grammar: 'java',
  imports: { start: /^import\s+[^\s=]/ },
  nodes: {
    functions: 'method_declaration constructor_declaration compact_constructor_declaration',
    classes: `class_declaration interface_declaration enum_declaration record_declaration
      annotation_type_declaration`,
    bindings: 'variable_declarator',
    lambdas: 'lambda_expression',
    openEnded: 'switch_block_statement_group',
  },
  definitions: {
    rules: { annotation_type_element_declaration: (node) => named('function', field(node, 'name')) },
    holders: 'enum_body_declarations',
  },
};
