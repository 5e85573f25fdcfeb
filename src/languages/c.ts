import type { Language } from './language';
import { directives } from './readers/directives';

/** As in `class API Name`, which would read as a function. */
const EXPORT_MACRO =
  / [A-Z][A-Z\d_]+(?<=\b(?:class|struct) \w+)(?:\([^()]*\))?(?= +(?!final\b)\w[\w:]*(?: +final)? *(?:[:{]|$))/;
/** Nearly each line of a system header has one, and errors are slow to parse. */
const GLIBC_MACRO =
  /\b__(?:THROW\w*|(?:BEGIN|END)_DECLS|wur|extern_inline|extension__|(?:nonnull|attr\w+)(?: *\((?:[^()]|\([^()]*\))*\))?)(?!\w| *\()/;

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
};
