import type { Language } from './language';

export const zig: Language = {
  name: 'zig',
  filetypes: { zig: '.zig' },
  commentstring: '// %s',
  grammar: 'zig',
  imports: { start: /^(?:pub\s+)?const\s[^=]+=\s*@import\(/ },
  nodes: {
    functions: 'function_declaration test_declaration',
    classes: 'struct_declaration enum_declaration union_declaration opaque_declaration',
    bindings: 'variable_declaration',
    names: 'identifier string',
  },
};
