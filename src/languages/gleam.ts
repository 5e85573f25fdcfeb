import { childOfType, field, named } from './define';
import type { Language } from './language';

export const gleam: Language = {
  name: 'gleam',
  filetypes: { gleam: '.gleam' },
  commentstring: '// %s',
  grammar: 'gleam',
  imports: { start: /^import\s+[^\s=]/ },
  nodes: {
    functions: 'function',
    classes: 'type_definition',
    bindings: 'constant let',
    lambdas: 'anonymous_function',
    names: 'type_name pattern',
  },
  definitions: {
    rules: { type_definition: (node) => named('class', field(childOfType(node, 'type_name'), 'name')) },
    leads: 'attribute',
    notLead: /^\/{4}/,
  },
};
