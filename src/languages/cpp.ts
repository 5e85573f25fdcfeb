import type { Node } from 'web-tree-sitter';
import { c } from './c';
import { block, type Defined, field, testOf, textOf } from './define';
import type { Language } from './language';
import { CPP_MACRO } from './readers/macros';

const CATCH_TESTS = {
  suite: /^TEST_SUITE$/,
  test: /^(?:CATCH_)?(?:(?:TEMPLATE_\w{0,40})?TEST_CASE\w*|SCENARIO\w*|SECTION|SUBCASE|(?:AND_)?(?:GIVEN|WHEN|THEN))$/,
};

/** `TEST_CASE("…") { … }` reads as a call, and then a block. */
function catchTest(body: Node, before: Node | null): Defined | undefined {
  const call = before?.firstNamedChild;
  if (call?.type !== 'call_expression') return undefined;
  const description = field(call, 'arguments')?.namedChildren.find(({ type }) => type.includes('string'));
  return testOf(CATCH_TESTS, textOf(field(call, 'function')), description, body);
}

export const cpp: Language = {
  ...c,
  name: 'cpp',
  filetypes: { cpp: '.cpp .cc .cxx .hpp .hh .hxx', cuda: '.cu .cuh', arduino: '.ino' },
  fences: 'c++',
  grammar: 'cpp',
  nodes: {
    ...c.nodes,
    classes: 'class_specifier struct_specifier union_specifier enum_specifier',
    bindings: 'namespace_definition alias_declaration concept_definition',
    assignments: 'init_declarator',
    lambdas: 'lambda_expression',
  },
  mask: new RegExp(`${c.mask!.source}|${CPP_MACRO.source}`, 'g'),
  definitions: {
    ...c.definitions,
    rules: { ...c.definitions!.rules, namespace_definition: block('class'), compound_statement: catchTest },
    prefixes: 'template_declaration',
    detached: 'compound_statement',
  },
};
