import type { Node } from 'web-tree-sitter';
import { block, type Defined, field, textOf } from './define';
import type { Language } from './language';

function impl(node: Node): Defined {
  const names = [field(node, 'trait'), field(node, 'type')].filter(Boolean).map(textOf);
  return { kind: 'class', name: names.join(' for '), body: field(node, 'body') };
}

export const rust: Language = {
  name: 'rust',
  filetypes: { rust: '.rs' },
  commentstring: '// %s',
  grammar: 'vscode/rust',
  imports: { start: /^(?:pub(?:\([^)]*\))?\s+)?(?:use|extern\s+crate)\s/ },
  nodes: {
    functions: 'function_item function_signature_item macro_definition',
    classes: 'struct_item enum_item union_item trait_item impl_item',
    bindings: 'let_declaration const_item static_item type_item mod_item',
    lambdas: 'closure_expression',
    names: 'pattern',
    spelled: { nodes: 'impl_item', class: /^(?:unsafe )?impl(?:<.*?>)? (.+?)(?: \{| where\b|$)/s },
  },
  definitions: {
    rules: { impl_item: impl, mod_item: block('class') },
    leads: 'attribute_item',
    notLead: /^\/[/*]!/,
  },
};
