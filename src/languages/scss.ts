import { css } from './css';
import { childOfType, named } from './define';
import type { Language } from './language';

export const scss: Language = {
  name: 'scss',
  filetypes: { scss: '.scss' },
  commentstring: '// %s',
  grammar: 'scss',
  imports: css.imports,
  nodes: { functions: 'function_statement mixin_statement', openEnded: 'rule_set' },
  definitions: {
    rules: { 'function_statement mixin_statement': (node) => named('function', childOfType(node, 'name')) },
  },
};
