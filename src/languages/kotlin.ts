import { called, childOfType, named, nothing, textOf } from './define';
import type { Language } from './language';

export const kotlin: Language = {
  name: 'kotlin',
  filetypes: { kotlin: '.kt .kts' },
  commentstring: '// %s',
  grammar: 'kotlin',
  imports: { start: /^import\s+[^\s=]/ },
  nodes: {
    functions: 'function_declaration secondary_constructor anonymous_initializer getter setter',
    classes: 'class_declaration object_declaration companion_object',
    bindings: 'property_declaration type_alias',
    lambdas: 'lambda_literal anonymous_function',
    names: 'simple_identifier type_identifier variable_declaration',
    namePattern: /^[^:\n]+/,
    openEnded: 'when_entry',
    branches: { try_expression: 'catch_block finally_block' },
  },
  definitions: {
    rules: {
      function_declaration(node) {
        const at = childOfType(node, 'simple_identifier');
        const receiver = at?.previousSibling?.type === '.' ? `${textOf(at.previousNamedSibling)}.` : '';
        return {
          kind: 'function',
          name: receiver + textOf(at),
          at,
          body: childOfType(node, 'function_body'),
        };
      },
      secondary_constructor: called('function', 'constructor'),
      anonymous_initializer: called('function', 'init'),
      companion_object: (node) =>
        named('class', childOfType(node, 'type_identifier')) ?? { kind: 'class', name: 'Companion' },
      'getter setter': nothing,
    },
    holders: 'statements',
    hint: /\bfun\b/,
  },
};
