import type { Language } from './language';
import { directives } from './readers/directives';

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
    namePattern: /(?:operator\b\s*(?:\(\)|[^(]+)|<[^(]*>(?=::)|[\w:~])+/,
    openEnded: 'case_statement',
  },
  layout: {
    labels: true,
    namespaces: {
      nodes: 'linkage_specification namespace_definition declaration_list',
      opener: /^(?:(?:inline )?namespace\b[^;{}]*|extern "C\+*" *)\{\s*(?:$|\/[/*])/,
    },
  },
  asides: directives,
};
