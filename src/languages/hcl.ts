import type { Node } from 'web-tree-sitter';
import { childOfType, type Defined, unquoted } from './define';
import type { Language } from './language';

/** An outermost block, named as `resource.type.name`. */
function block(node: Node): Defined | undefined {
  if (node.startPosition.column > 0) return undefined;
  const labels = node.namedChildren.filter(({ type }) => type === 'identifier' || type === 'string_lit');
  return { kind: 'class', name: labels.map(unquoted).join('.'), body: childOfType(node, 'block_start') };
}

export const hcl: Language = {
  name: 'hcl',
  filetypes: { terraform: '.tf .tfvars', hcl: '.hcl' },
  commentstring: '# %s',
  leaders: '# // /*',
  grammar: 'hcl',
  nodes: { openEnded: 'block' },
  definitions: { rules: { block }, holders: 'body' },
};
