import { c } from './c';
import type { Language } from './language';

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
};
