import type { Node } from 'web-tree-sitter';
import { type Defined, field, named } from './define';
import type { Language } from './language';

function binding(node: Node): Defined | undefined {
  let body = field(node, 'expression');
  if (body?.type !== 'function_expression') return undefined;
  while (body?.type === 'function_expression') body = field(body, 'body');
  return named('function', field(node, 'attrpath'), body);
}

export const nix: Language = {
  name: 'nix',
  filetypes: { nix: '.nix' },
  commentstring: '# %s',
  grammar: 'nix',
  nodes: {
    bindings: 'binding',
    lambdas: 'function_expression',
    names: 'attrpath',
    openEnded: 'let_expression',
  },
  definitions: { rules: { binding }, holders: 'binding_set' },
};
