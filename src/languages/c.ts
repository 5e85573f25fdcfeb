import type { Node } from 'web-tree-sitter';
import { block, childOfType, type Defined, field, named, textOf } from './define';
import type { Language } from './language';
import { directives } from './readers/directives';

/** As in `class API Name`, which would read as a function. */
const EXPORT_MACRO =
  / [A-Z][A-Z\d_]{1,80}(?<=\b(?:class|struct) \w{1,81})(?:\([^()]*\))?(?= +(?!final\b)\w[\w:]*(?: +final)? *(?:[:{]|$))/;
/** Nearly each line of a system header has one, and errors are slow to parse. */
const GLIBC_MACRO =
  /\b__(?:THROW\w*|(?:BEGIN|END)_DECLS|wur|extern_inline|(?:extern_)?always_inline|fortify_function|extension__|(?:nonnull|attr\w+)(?: *\((?:[^()]|\([^()]*\))*\))?)(?!\w| *\()|\b__NTH(?:NL)?\b/;

/** A test's macro, such as GoogleTest's `TEST_F(Suite, Name)`. */
const TEST_MACRO = /^(?:[A-Z\d]+_){0,20}TEST(?:_[A-Z\d]+)*$|_TEST_CASE$/;
const NAME =
  /^(?:(?:field_|type_|qualified_)?identifier|(?:operator|destructor)_name|operator_cast|template_(?:function|method))$/;

const MACRO = /^_*[A-Z][A-Z\d_]*$/;

/** The name of the function that a node declares, and its parameters. */
function declaredBy(node: Node | null) {
  let [at, parameters]: (Node | null)[] = [field(node, 'declarator'), null];
  while (at && !NAME.test(at.type)) {
    parameters = field(at, 'parameters') ?? parameters;
    at = field(at, 'declarator') ?? at.lastNamedChild;
  }
  const text = textOf(at);
  // The name itself may stand on the line below its scope.
  while (at?.type === 'qualified_identifier' && at.endPosition.row > at.startPosition.row)
    at = field(at, 'name');
  // A conversion has its parameters in its name. After a macro, the type is taken for a part of the name.
  if (/\boperator\b/.test(text)) return { at, name: parameters ? text : text.replace(/ ?\(\)[^()]*$/, '') };
  const name = text.includes('<') ? text : text.replace(/^.*[^:] (?!:)/, '');
  while (at?.type === 'qualified_identifier' && name !== text) at = field(at, 'name');
  return { at, name: parameters ? name : undefined, parameters };
}

/** A macro cuts a signature in two: `int API f()` before the name, and `int f() LOCKS(a)` behind it. */
function cutOffSignature(node: Node): Node | undefined {
  const before = node.previousSibling;
  return before?.type === 'declaration' && before.lastChild?.isMissing ? before : undefined;
}

function functionOf(node: Node): Defined | undefined {
  const body = field(node, 'body') ?? childOfType(node, 'try_statement');
  if (!body) return undefined;
  const { at, name, parameters } = declaredBy(node);
  if (name && (!MACRO.test(name) || field(node, 'type'))) return { kind: 'function', name, at, body };
  if (name && TEST_MACRO.test(name))
    return { kind: 'function', name: textOf(parameters).slice(1, -1).trim() || name, at, body };
  const signature = cutOffSignature(node);
  if (!name) return signature && named('function', field(node, 'type'), body);
  const real = signature && declaredBy(signature);
  // An edit further up would not have this node read again.
  const isNear = real?.name && real.at!.startPosition.row >= node.startPosition.row - 1;
  return isNear
    ? { kind: 'function', name: real.name, at: real.at, body }
    : { kind: 'function', name, at, body };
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
    namePattern:
      /(?=[\w:~])[\w:~]{0,200}?(?:<[^(]{0,200}>::[\w:~]{0,200}?)?(?:operator\b ?(?:\(\)|[^(]{1,200}))?(?=\s{0,200}\(|$)/,
    openEnded: 'case_statement',
  },
  layout: {
    labels: true,
    macros: true,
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
