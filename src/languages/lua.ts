import type { Node } from 'web-tree-sitter';
import { type Defined, field, named, testOf, textOf } from './define';
import type { Language } from './language';

const TESTS = { suite: /^(?:describe|context|insulate|expose)$/, test: /^(?:it|test|spec|pending)$/ };

function bound(name: Node | null | undefined, value: Node | null | undefined): Defined | undefined {
  return value?.type === 'function_definition'
    ? named('function', name, field(value, 'body') ?? field(value, 'parameters')?.lastChild)
    : undefined;
}

const assignment = (node: Node) =>
  bound(node.firstNamedChild?.firstNamedChild, node.lastNamedChild?.firstNamedChild);

function testCall(node: Node): Defined | undefined {
  const list = field(node, 'arguments');
  const run = list?.namedChildCount === 2 ? list.lastNamedChild : null;
  if (run?.type !== 'function_definition') return undefined;
  return testOf(TESTS, textOf(field(node, 'name')), list!.firstNamedChild, field(run, 'body') ?? run);
}

export const lua: Language = {
  name: 'lua',
  filetypes: { lua: '.lua' },
  commentstring: '-- %s',
  grammar: 'lua',
  // A call of what it gives, such as `require('a').setup()`, is no import.
  imports: {
    start: /^(?:local\s[^=]+=\s*)?require\b(?! ?\(? ?['"][^'"]{1,200}['"] ?\)?[\w.:]{0,200} ?[({'"])/,
  },
  keywords: { end: 'function do then', until: 'repeat' },
  nodes: {
    functions: 'function_declaration',
    assignments: 'assignment_statement field',
    lambdas: 'function_definition',
    wrappers: 'expression_list',
    names: 'variable_list',
    openEnded: 'elseif_statement else_statement repeat_statement',
  },
  definitions: {
    rules: {
      assignment_statement: assignment,
      field: (node) => bound(field(node, 'name'), field(node, 'value')),
      function_call: testCall,
    },
    notLead: /^--- ?@meta\b/,
    holders: 'variable_declaration block',
    hint: /\bfunction\b/,
  },
};
