import type { Node } from 'web-tree-sitter';
import { type Defined, field, named } from './define';
import type { Language } from './language';

/** In a `let`, only what has parameters is a function. */
function value(node: Node): Defined | undefined {
  const left = field(node, 'functionDeclarationLeft');
  if (!left || (node.startPosition.column > 0 && left.namedChildCount < 2)) return undefined;
  return named('function', left.firstNamedChild, field(node, 'body'));
}

export const elm: Language = {
  name: 'elm',
  filetypes: { elm: '.elm' },
  commentstring: '-- %s',
  grammar: 'elm',
  imports: { start: /^import\s+[^\s=]/, hangs: true },
  nodes: {
    functions: 'value_declaration',
    classes: 'type_declaration type_alias_declaration',
    names: 'function_declaration_left',
    namePattern: /^\w+/,
    openEnded: 'case_of_expr let_in_expr',
  },
  layout: { offside: true },
  definitions: { rules: { value_declaration: value }, leads: 'type_annotation' },
};
