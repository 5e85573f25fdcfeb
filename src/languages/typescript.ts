import { block, named } from './define';
import { javascript } from './javascript';
import type { Language } from './language';

const nodes = javascript.nodes!;

export const typescript: Language = {
  ...javascript,
  name: 'typescript',
  filetypes: { typescript: '.ts .mts .cts' },
  grammar: 'vscode/typescript',
  // Variance annotations, and the module of an imported type.
  mask: /\b(?:in out|in|out)(?<=(?:^|[<,])\s*(?:in out|in|out))(?= [A-Z])|\bimport\([^()]*\)\.(?=[A-Z])/g,
  nodes: {
    ...nodes,
    functions: `${nodes.functions} function_signature method_signature abstract_method_signature`,
    classes: `${nodes.classes} abstract_class_declaration interface_declaration enum_declaration`,
    bindings: `variable_declarator public_field_definition property_signature type_alias_declaration
      internal_module module`,
    wrappers: `${nodes.wrappers} as_expression satisfies_expression`,
  },
  definitions: {
    ...javascript.definitions,
    overloads: true,
    rules: {
      ...javascript.definitions!.rules,
      'internal_module module': block('class'),
      ambient_declaration: (node) =>
        node.child(1)?.type === 'global' ? named('class', node.child(1), node.lastChild) : undefined,
    },
  },
};
