import type { Node } from 'web-tree-sitter';
import { block, type Defined, field, textOf } from './define';
import type { Language } from './language';
import { directives } from './readers/directives';

/** As in `class API Name`, which would read as a function. */
const EXPORT_MACRO =
  / [A-Z][A-Z\d_]+(?<=\b(?:class|struct) \w+)(?:\([^()]*\))?(?= +(?!final\b)\w[\w:]*(?: +final)? *(?:[:{]|$))/;
/** Nearly each line of a system header has one, and errors are slow to parse. */
const GLIBC_MACRO =
  /\b__(?:THROW\w*|(?:BEGIN|END)_DECLS|wur|extern_inline|extension__|(?:nonnull|attr\w+)(?: *\((?:[^()]|\([^()]*\))*\))?)(?!\w| *\()/;

/** A test's macro, such as GoogleTest's `TEST_F(Suite, Name)`. */
const TEST_MACRO = /^(?:[A-Z\d]+_)*TEST(?:_[A-Z\d]+)*$|_TEST_CASE$/;
const NAME =
  /^(?:(?:field_|type_|qualified_)?identifier|(?:operator|destructor)_name|operator_cast|template_(?:function|method))$/;

function functionOf(node: Node): Defined | undefined {
  let [at, call]: (Node | null)[] = [field(node, 'declarator'), null];
  while (at && !NAME.test(at.type)) {
    if (at.type === 'function_declarator') call = at;
    at = field(at, 'declarator') ?? at.lastNamedChild;
  }
  const body = field(node, 'body');
  // Only a conversion has its parameters in its name.
  const name = call ? textOf(at) : /^[^(]*\boperator\b[^(]*/.exec(textOf(at))?.[0].trim();
  if (!name || (!body && node.lastChild?.type !== 'try_statement')) return undefined;
  const isTest = TEST_MACRO.test(name) && !field(node, 'type');
  const macroArguments = isTest ? textOf(field(call, 'parameters')).slice(1, -1).trim() : '';
  return { kind: 'function', name: macroArguments || name, at, body };
}

function typedef(node: Node): Defined | undefined {
  const type = field(node, 'type');
  const body = field(type, 'body');
  if (!body || field(type, 'name')) return undefined;
  return { kind: 'class', name: textOf(field(node, 'declarator')).replace(/^\W+/, ''), body };
}

export const c: Language = {
  name: 'c',
  filetypes: { c: '.c .h' },
  commentstring: '// %s',
  grammar: 'c',
  imports: { start: /^(?:#\s*(?:include|import)\b|import\s|using\s+namespace\s)/ },
  nodes: {
    functions: 'function_definition',
    classes: 'struct_specifier union_specifier enum_specifier',
    names: 'declarator',
    namePattern: /(?:operator\b\s*(?:\(\)|[^(]+)|<[^(]*>(?=::)|[\w:~])+(?=\s*\(|$)/,
    openEnded: 'case_statement',
  },
  layout: {
    labels: true,
    namespaces: {
      nodes: 'linkage_specification namespace_definition declaration_list',
      opener: /^(?:(?:inline )?namespace\b[^;{}]*|extern "C\+*" *)\{\s*(?:$|\/[/*])/,
    },
  },
  mask: new RegExp(`${EXPORT_MACRO.source}|${GLIBC_MACRO.source}`, 'g'),
  hide: directives,
  definitions: {
    rules: {
      function_definition: functionOf,
      'struct_specifier union_specifier enum_specifier class_specifier': block('class'),
      type_definition: typedef,
    },
    holders: 'declaration field_declaration friend_declaration linkage_specification',
    hint: /\{/,
  },
};
