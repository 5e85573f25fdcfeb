import type { Node } from 'web-tree-sitter';
import { called, type Defined, field, named, nothing } from './define';
import type { Language } from './language';

function computed(node: Node): Defined | undefined {
  const body = field(node, 'computed_value');
  return body ? named('function', field(node, 'name'), body) : undefined;
}

export const swift: Language = {
  name: 'swift',
  filetypes: { swift: '.swift' },
  commentstring: '// %s',
  grammar: 'swift',
  imports: { start: /^(?:@\w+\s+)?import\s/ },
  nodes: {
    functions: `function_declaration protocol_function_declaration init_declaration deinit_declaration
      computed_getter computed_setter`,
    classes: 'class_declaration protocol_declaration',
    bindings: 'property_declaration typealias_declaration subscript_declaration',
    lambdas: 'lambda_literal computed_property',
    openEnded: 'switch_entry',
    branches: { if_statement: 'else', do_statement: 'catch_block' },
  },
  definitions: {
    rules: {
      deinit_declaration: called('function', 'deinit'),
      subscript_declaration: called('function', 'subscript'),
      property_declaration: computed,
      'computed_getter computed_setter': nothing,
    },
    holders: 'statements',
    hint: /\{/,
  },
};
