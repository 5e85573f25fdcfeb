import { block, field, textOf } from './define';
import type { Language } from './language';

export const scala: Language = {
  name: 'scala',
  filetypes: { scala: '.scala .sc', sbt: '.sbt' },
  commentstring: '// %s',
  grammar: 'scala',
  imports: { start: /^import\s+[^\s=]/ },
  nodes: {
    functions: 'function_definition function_declaration',
    classes: 'class_definition object_definition trait_definition enum_definition extension_definition',
    bindings: 'val_definition var_definition type_definition given_definition',
    lambdas: 'lambda_expression',
    names: 'pattern',
    openEnded: 'case_clause',
  },
  layout: { offside: true },
  definitions: {
    rules: {
      'given_definition package_object': block('class'),
      extension_definition: (node) => ({
        kind: 'class',
        name: `extension ${textOf(field(node, 'parameters'))}`,
        body: field(node, 'body'),
      }),
    },
    holders: 'template_body indented_block',
    hint: /\b(?:def|given|class|object)\b/,
  },
};
