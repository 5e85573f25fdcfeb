import type { Node } from 'web-tree-sitter';
import { type Defined, field, itemName, named } from './define';
import type { Language } from './language';

const key = (pair: Node) => named('literal', field(pair, 'key'), field(pair, 'value'));

function item(value: Node): Defined {
  const pairs = value.type === 'object' ? value.namedChildren : [];
  return {
    kind: 'literal',
    name: itemName(pairs, ({ type }) => type === 'string' || type === 'number'),
    body: value,
  };
}

export const json: Language = {
  name: 'json',
  filetypes: { json: '.json', jsonc: '.jsonc' },
  commentstring: '// %s',
  leaders: '// /*',
  grammar: 'json',
  definitions: {
    rules: { pair: key },
    foldsOnly: true,
    lists: { nodes: 'array', item },
  },
};
