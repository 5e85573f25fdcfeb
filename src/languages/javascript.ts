import type { Node } from 'web-tree-sitter';
import { type Defined, field, named, nothing, type Rule, testOf, textOf } from './define';
import type { Language } from './language';

const TESTS = {
  suite:
    /^(?:test\.)?(?:[fx]?describe|x?context|suite)(?:\.(?:only|skip|todo|each|for|concurrent|serial|parallel|sequential|shuffle|skipIf|runIf))*$/,
  test: /^(?:t\.)?(?:[fx]?it|x?test|x?specify)(?:\.(?:only|skip|todo|each|for|concurrent|sequential|fails|failing|fixme|skipIf|runIf))*$/,
};
const FUNCTION = /^(?:arrow_function|function|function_expression|generator_function)$/;
const WRAPPER = /^(?:parenthesized|as|satisfies)_expression$/;
const MAKES_FUNCTION = /^(?:React\.)?(?:memo|forwardRef|useCallback|debounce|throttle)$/;

/** What a call wraps. An outermost `const a = wrap(() => …)` makes a function; elsewhere that is a callback. */
function wrappedBy(call: Node): Node | undefined {
  const list = field(call, 'arguments');
  const inner = definedBy(list?.firstNamedChild ?? null);
  const callee = inner && field(call, 'function');
  if (!callee) return undefined;
  if (MAKES_FUNCTION.test(textOf(callee))) return inner;
  if (callee.type !== 'identifier' || list!.namedChildCount > 1) return undefined;
  const declarator = call.parent;
  const isOutermost =
    declarator?.type === 'variable_declarator' && declarator.parent?.startPosition.column === 0;
  return isOutermost || declarator?.parent?.parent?.type === 'export_statement' ? inner : undefined;
}

/** The function or class that a value is. */
function definedBy(value: Node | null): Node | undefined {
  if (!value) return undefined;
  const { type } = value;
  if (type === 'class' || FUNCTION.test(type)) return value;
  if (WRAPPER.test(type)) return definedBy(value.firstNamedChild);
  if (type === 'assignment_expression') return definedBy(field(value, 'right'));
  return type === 'call_expression' ? wrappedBy(value) : undefined;
}

const kindOf = ({ type }: Node) => (type === 'class' ? 'class' : 'function');

const binds =
  (nameField: string, valueField = 'value'): Rule =>
  (node) => {
    const value = definedBy(field(node, valueField));
    const name = value && field(node, nameField);
    if (!name || name.type.endsWith('_pattern')) return undefined;
    return named(kindOf(value), name, field(value, 'body'));
  };

function defaultExport(node: Node): Defined | undefined {
  const value = definedBy(field(node, 'value'));
  const name = textOf(field(value, 'name')) || 'default';
  return value && { kind: kindOf(value), name, at: value, body: field(value, 'body') };
}

function testCall(node: Node): Defined | undefined {
  let callee = field(node, 'function');
  // As in `it.each(table)('…')`.
  if (callee?.type === 'call_expression') callee = field(callee, 'function');
  // The last of a long chain is not worth its text.
  if (!callee || callee.endIndex - callee.startIndex > 40) return undefined;
  const name = callee.text;
  if (!TESTS.test.test(name) && !TESTS.suite.test(name)) return undefined;
  const [description, ...rest] = field(node, 'arguments')?.namedChildren ?? [];
  const run = rest.findLast(({ type }) => FUNCTION.test(type));
  return run && testOf(TESTS, name, description, field(run, 'body'));
}

export const javascript: Language = {
  name: 'javascript',
  filetypes: { javascript: '.js .mjs .cjs', javascriptreact: '.jsx' },
  commentstring: '// %s',
  grammar: 'javascript',
  imports: {
    start:
      /^(?:import(?=\s+[^\s=(]|[{"'*])|export\s+(?:\*|\{[^}]*\}).*\bfrom\s|(?:const|let|var)\s[^=]+=\s*require\(|require\()/,
  },
  nodes: {
    functions: 'function_declaration generator_function_declaration method_definition',
    classes: 'class_declaration class',
    bindings: 'variable_declarator field_definition',
    assignments: 'assignment_expression pair',
    lambdas: 'arrow_function function function_expression generator_function',
    wrappers: 'arguments parenthesized_expression',
    // `memo(() => …)` makes a function, and `items.map(() => …)` does not.
    spelled: { nodes: 'call_expression', wrapper: /^(?:React\.)?\w+[<(]/ },
    names: 'left key property',
    // A pattern is no name.
    namePattern: /^[^[{\n].*$/,
    openEnded: 'switch_case switch_default jsx_self_closing_element',
  },
  definitions: {
    rules: {
      variable_declarator: binds('name'),
      field_definition: binds('property'),
      public_field_definition: binds('name'),
      assignment_expression: binds('left', 'right'),
      pair: binds('key'),
      call_expression: testCall,
      export_statement: defaultExport,
      // Its binding names it.
      class: nothing,
    },
    notLead: /^\/\/\/ ?<(?:reference|amd-)|^\/[/*]\*? ?@(?:ts-(?:no)?check|flow|jsx\w{0,20})\b/,
    holders: 'lexical_declaration variable_declaration expression_statement ambient_declaration',
    prefixes: 'export_statement',
    hint: /=>|\b(?:function|class|interface|enum|namespace|module)\b(?!\.)/,
    leads: 'decorator',
  },
};
