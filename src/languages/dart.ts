import type { Node } from 'web-tree-sitter';
import { childOfType, type Defined, field, named, nothing, testOf, textOf } from './define';
import type { Language } from './language';

const TESTS = { suite: /^group$/, test: /^test(?:Widgets)?$/ };

/** The function that a signature, or the node around one, declares. */
function signed(node: Node | null, body: Node | null): Defined | undefined {
  const isWrapped = node?.type === 'method_signature' || node?.type === 'declaration';
  const signature = isWrapped ? node.namedChildren.find(({ type }) => type.endsWith('_signature')) : node;
  if (!signature?.type.endsWith('_signature')) return undefined;
  const names = signature.namedChildren.filter(({ type }) => type === 'identifier');
  const name = names.map(textOf).join('.') || /operator[^(]*/.exec(textOf(signature))?.[0].trim();
  return name ? { kind: 'function', name, at: names[0], body } : undefined;
}

function testCall(node: Node): Defined | undefined {
  const [callee, selector] = node.namedChildren;
  const list = callee?.type === 'identifier' ? childOfType(selector?.firstNamedChild, 'arguments') : null;
  const [description, run] = list?.namedChildren.map((argument) => argument.firstNamedChild) ?? [];
  return run?.type === 'function_expression'
    ? testOf(TESTS, textOf(callee), description, field(run, 'body'))
    : undefined;
}

export const dart: Language = {
  name: 'dart',
  filetypes: { dart: '.dart' },
  commentstring: '// %s',
  grammar: 'dart',
  imports: { start: /^import\s+[^\s=]/ },
  nodes: {
    classes: 'class_definition mixin_declaration extension_declaration enum_declaration',
    bindings: 'static_final_declaration initialized_identifier initialized_variable_definition type_alias',
    functions: 'constructor_signature constant_constructor_signature',
    lambdas: 'function_expression',
    detachedBodies: 'function_body',
    names: 'identifier',
    namePattern: /(?!Function\b)(?<![\w$.])[\w$.]+(?=(?:<[^()]{0,200}>)?\(|$)/,
    openEnded: 'switch_statement_case switch_statement_default',
    branches: { try_statement: 'on catch_clause' },
  },
  definitions: {
    rules: {
      function_body: (body, signature) => signed(signature, body),
      declaration: (node) => signed(node, null),
      'constructor_signature constant_constructor_signature': nothing,
      extension_declaration: (node) =>
        named('class', field(node, 'name') ?? field(node, 'class'), field(node, 'body')),
      expression_statement: testCall,
    },
    holders: 'local_function_declaration lambda_expression',
    hint: /\(/,
    leads: 'annotation',
  },
};
