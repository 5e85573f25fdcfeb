import type { Node } from 'web-tree-sitter';
import { type Defined, field, named, testOf, textOf } from './define';
import type { Language } from './language';

const TESTS = { suite: /^describe$/, test: /^(?:test_that|it)$/ };

function assignment(node: Node): Defined | undefined {
  const value = field(node, 'rhs');
  if (value?.type !== 'function_definition' || !/^(?:<?<-|=)$/.test(textOf(field(node, 'operator'))))
    return undefined;
  return named('function', field(node, 'lhs'), field(value, 'body'));
}

function testCall(node: Node): Defined | undefined {
  const list = field(node, 'arguments');
  const body = field(list?.lastNamedChild, 'value');
  if (body?.type !== 'braced_expression') return undefined;
  return testOf(TESTS, textOf(field(node, 'function')), field(list!.firstNamedChild, 'value'), body);
}

export const r: Language = {
  name: 'r',
  filetypes: { r: '.r' },
  commentstring: '# %s',
  grammar: 'r',
  imports: { start: /^(?:library|require)\(/ },
  nodes: { assignments: 'binary_operator', lambdas: 'function_definition', names: 'lhs' },
  definitions: { rules: { binary_operator: assignment, call: testCall }, hint: /\bfunction\b|\\\(|\{/ },
};
