import type { Node } from 'web-tree-sitter';
import { childOfType, type Defined, field, testOf, textOf } from './define';
import type { Language } from './language';

const TESTS = { suite: /^describe$/, test: /^(?:test|property)$/ };
const FUNCTION = /^def(?:p|macrop?|guardp?|delegate)?$/;
const MODULE = /^def(?:module|protocol|impl)$/;

function call(node: Node): Defined | undefined {
  const target = field(node, 'target');
  if (target?.type !== 'identifier') return undefined;
  const word = target.text;
  const list = childOfType(node, 'arguments');
  const [first, options] = [list?.firstNamedChild, childOfType(list, 'keywords')];
  const block = childOfType(node, 'do_block');
  if (!first) return undefined;
  if (MODULE.test(word)) {
    const subject = /^for: (\S+)/.exec(textOf(options))?.[1];
    return { kind: 'class', name: textOf(first) + (subject ? ` for ${subject}` : ''), body: block };
  }
  if (!FUNCTION.test(word)) return block ? testOf(TESTS, word, first, block) : undefined;
  const name = /^unquote\([^)]*\)|^[^\s(,]+/.exec(textOf(first))?.[0];
  return name ? { kind: 'function', name, body: block ?? options } : undefined;
}

export const elixir: Language = {
  name: 'elixir',
  filetypes: { elixir: '.ex .exs' },
  commentstring: '# %s',
  grammar: 'elixir',
  imports: { start: /^(?:import|alias|require|use)\s/ },
  keywords: { end: 'do fn' },
  nodes: {
    assignments: 'binary_operator',
    lambdas: 'anonymous_function',
    names: 'left',
    spelled: {
      nodes: 'call',
      function: /^def(?:p|macrop?|guardp?)?[\s(]+([^\s(,]+)/,
      class: /^def(?:module|protocol|impl)[\s(]+([\w.]+)/,
    },
    openEnded: 'stab_clause',
    branches: { do_block: 'else_block rescue_block catch_block after_block' },
  },
  definitions: {
    rules: { call },
    hint: /^\s*(?:def|test|property|describe)/,
    overloads: true,
    leads: 'unary_operator',
    notLead: /^(?!#|@(?:doc|spec|impl|deprecated|tag|decorate)\b)/,
  },
};
