import type { Node } from 'web-tree-sitter';
import { block, called, type Defined, field, named, nothing, textOf } from './define';
import type { Language } from './language';
import { directives } from './readers/directives';

const titled =
  (prefix: string, nameField: string) =>
  (node: Node): Defined => {
    const at = field(node, nameField);
    return { kind: 'function', name: prefix + textOf(at), at, body: field(node, 'body') };
  };

/** A property with code of its own is a function. */
function property(node: Node): Defined | undefined {
  const [accessors, value] = [field(node, 'accessors'), field(node, 'value')];
  const hasCode = accessors ? accessors.namedChildren.some((accessor) => field(accessor, 'body')) : value;
  return hasCode ? named('function', field(node, 'name'), accessors ?? value) : undefined;
}

export const cSharp: Language = {
  name: 'c_sharp',
  filetypes: { cs: '.cs' },
  commentstring: '// %s',
  grammar: 'vscode/c-sharp',
  fences: 'csharp',
  imports: { start: /^(?:global\s+)?using\s+(?:static\s+)?[\w.]+\s*(?:=[^(]*)?;/ },
  nodes: {
    functions: `method_declaration constructor_declaration destructor_declaration operator_declaration
      conversion_operator_declaration local_function_statement accessor_declaration`,
    classes: 'class_declaration struct_declaration interface_declaration enum_declaration record_declaration',
    bindings: 'namespace_declaration property_declaration variable_declarator',
    lambdas: 'lambda_expression anonymous_method_expression',
    bodies: 'initializer_expression',
    openEnded: 'switch_section',
  },
  layout: {
    labels: true,
    namespaces: {
      nodes: 'namespace_declaration declaration_list',
      opener: /^namespace\b[^;{}]*\{\s*(?:$|\/[/*])/,
    },
  },
  hide: directives,
  definitions: {
    rules: {
      namespace_declaration: block('class'),
      property_declaration: property,
      indexer_declaration: called('function', 'this[]'),
      destructor_declaration: titled('~', 'name'),
      operator_declaration: titled('operator ', 'operator'),
      conversion_operator_declaration: titled('operator ', 'type'),
      accessor_declaration: nothing,
    },
    holders: 'global_statement',
    hint: /=>|\b(?:[gs]et|namespace .{0,200}) {0,200}\{|\bthis\[|\) *\{/,
  },
};
