import type { Node } from 'web-tree-sitter';
import { childOfType, type Defined, named, nothing, unquoted } from './define';
import { type Language, words } from './language';

const CONTAINERS = 'struct_declaration enum_declaration union_declaration opaque_declaration';

function container(node: Node): Defined | undefined {
  const body = childOfType(node, ...words(CONTAINERS));
  return body ? named('class', childOfType(node, 'identifier'), body) : undefined;
}

export const zig: Language = {
  name: 'zig',
  filetypes: { zig: '.zig' },
  commentstring: '// %s',
  grammar: 'zig',
  imports: { start: /^(?:pub\s+)?const\s[^=]+=\s*@import\(/ },
  nodes: {
    functions: 'function_declaration test_declaration',
    classes: CONTAINERS,
    bindings: 'variable_declaration',
    names: 'identifier string',
  },
  definitions: {
    rules: {
      variable_declaration: container,
      test_declaration: (node) => ({
        kind: 'function',
        name: unquoted(childOfType(node, 'string', 'identifier')) || 'test',
      }),
      [CONTAINERS]: nothing,
    },
    hint: /\{/,
  },
};
