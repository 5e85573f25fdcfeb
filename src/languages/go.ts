import type { Node } from 'web-tree-sitter';
import { type Defined, field, named, testOf, textOf } from './define';
import type { Language } from './language';

function method(node: Node): Defined {
  const receiver = /[\p{L}\w]+/u.exec(textOf(field(field(node, 'receiver')?.firstNamedChild, 'type')))?.[0];
  const at = field(node, 'name');
  return {
    kind: 'function',
    name: receiver ? `${receiver}.${textOf(at)}` : textOf(at),
    at,
    body: field(node, 'body'),
  };
}

function type(node: Node): Defined | undefined {
  const body = field(node, 'type');
  return /^(?:struct|interface)_type$/.test(body?.type ?? '')
    ? named('class', field(node, 'name'), body)
    : undefined;
}

function variable(node: Node): Defined | undefined {
  const value = field(node, 'value')?.firstNamedChild;
  return value?.type === 'func_literal'
    ? named('function', field(node, 'name'), field(value, 'body'))
    : undefined;
}

function subtest(node: Node): Defined | undefined {
  const list = field(node, 'arguments');
  const run = list?.namedChildCount === 2 ? list.lastNamedChild : null;
  if (run?.type !== 'func_literal') return undefined;
  return testOf(
    { test: /^[tb]\w?\.Run$/ },
    textOf(field(node, 'function')),
    list!.firstNamedChild,
    field(run, 'body'),
  );
}

export const go: Language = {
  name: 'go',
  filetypes: { go: '.go' },
  commentstring: '// %s',
  grammar: 'vscode/go',
  fences: 'golang',
  imports: { start: /^import(?:\s+[^\s=]|[("])/, entry: /"/ },
  nodes: {
    functions: 'function_declaration method_declaration',
    classes: 'struct_type interface_type',
    bindings: 'type_spec var_spec const_spec short_var_declaration',
    assignments: 'assignment_statement',
    lambdas: 'func_literal',
    wrappers: 'expression_list',
    names: 'left',
    openEnded: 'expression_case type_case default_case communication_case',
  },
  layout: { labels: true },
  definitions: {
    rules: { method_declaration: method, type_spec: type, var_spec: variable, call_expression: subtest },
    holders: 'type_declaration var_declaration expression_statement statement_list',
    hint: /\b(?:func|struct|interface)\b/,
  },
};
