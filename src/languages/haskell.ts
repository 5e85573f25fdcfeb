import type { Node } from 'web-tree-sitter';
import { type Defined, field, named, textOf } from './define';
import type { Language } from './language';

function equation(node: Node): Defined | undefined {
  const body = field(node, 'match');
  if (!body || (node.type === 'bind' && node.parent?.type === 'local_binds')) return undefined;
  return named('function', field(node, 'name') ?? field(node.firstNamedChild, 'operator'), body);
}

function instance(node: Node): Defined {
  const name = [field(node, 'name'), field(node, 'patterns')].map(textOf).join(' ').trim();
  return { kind: 'class', name };
}

export const haskell: Language = {
  name: 'haskell',
  filetypes: { haskell: '.hs' },
  commentstring: '-- %s',
  grammar: 'haskell',
  imports: { start: /^import\s+[^\s=]/, hangs: true },
  nodes: {
    functions: 'function bind',
    classes: 'data_type newtype class instance',
    openEnded: 'case do',
  },
  layout: { offside: true },
  definitions: {
    rules: { 'function bind': equation, instance },
    holders: 'declarations instance_declarations class_declarations local_binds',
    leads: 'signature',
    clauses: true,
  },
};
