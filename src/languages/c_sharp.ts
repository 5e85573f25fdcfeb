import type { Language } from './language';
import { directives } from './readers/directives';

export const cSharp: Language = {
  name: 'c_sharp',
  filetypes: { cs: '.cs' },
  commentstring: '// %s',
  grammar: 'vscode/c-sharp',
  fences: 'csharp',
  imports: { start: /^(?:global\s+)?using\s+(?:static\s+)?[\w.]+\s*(?:=[^(]*)?;/ },
  nodes: {
    functions: `method_declaration constructor_declaration destructor_declaration operator_declaration
      conversion_operator_declaration local_function_statement accessor_declaration`,
    classes: 'class_declaration struct_declaration interface_declaration enum_declaration record_declaration',
    bindings: 'namespace_declaration property_declaration variable_declarator',
    lambdas: 'lambda_expression anonymous_method_expression',
    bodies: 'initializer_expression',
    openEnded: 'switch_section',
  },
  layout: {
    labels: true,
    namespaces: {
      nodes: 'namespace_declaration declaration_list',
      opener: /^namespace\b[^;{}]*\{\s*(?:$|\/[/*])/,
    },
  },
  hide: directives,
};
