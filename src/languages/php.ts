import { block } from './define';
import type { Language } from './language';

export const php: Language = {
  name: 'php',
  filetypes: { php: '.php' },
  commentstring: '// %s',
  grammar: 'php',
  leaders: '// /* #',
  imports: { start: /^(?:use\s+[\w\\]|(?:require|include)(?:_once)?\b)/ },
  nodes: {
    functions: 'function_definition method_declaration',
    classes: 'class_declaration interface_declaration trait_declaration enum_declaration anonymous_class',
    assignments: 'assignment_expression',
    lambdas: 'anonymous_function arrow_function',
    names: 'left',
    openEnded: 'case_statement default_statement',
    closers: 'endif endfor endforeach endwhile endswitch',
  },
  layout: {
    prelude: '<?php ',
    namespaces: { nodes: 'namespace_definition', opener: /^namespace\b[^;{}]*\{\s*$/ },
  },
  definitions: {
    rules: { namespace_definition: block('class') },
  },
};
