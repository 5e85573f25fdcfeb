// Grammars name their nodes alike, so one set of rules serves all: whatever ends in a closing token folds.

/** Tokens that close a construct. */
export const CLOSERS = new Set(['}', ']', ')', 'end', 'fi', 'done', 'esac', '|]']);
/** Nodes that close one, or that are a construct's last line. */
export const CLOSING_NODES = new Set([
  'end_tag',
  'ETag',
  'jsx_closing_element',
  'object_end',
  'tuple_end',
  'block_end',
]);

const PYTHON = [
  ...['function_definition', 'class_definition', 'if_statement', 'for_statement', 'while_statement'],
  ...['try_statement', 'with_statement', 'match_statement', 'case_clause', 'elif_clause', 'else_clause'],
  ...['except_clause', 'finally_clause'],
];

/** What else folds: constructs that end by indentation, or where the next one starts. */
const OPEN_ENDED: Readonly<Record<string, readonly string[]>> = {
  bash: ['elif_clause', 'else_clause', 'case_item'],
  c: ['case_statement'],
  clojure: ['list_lit'],
  cpp: ['case_statement'],
  c_sharp: ['switch_section'],
  elm: ['value_declaration', 'type_declaration', 'type_alias_declaration', 'case_of_expr', 'let_in_expr'],
  elixir: ['stab_clause'],
  gdscript: PYTHON,
  go: ['expression_case', 'type_case', 'default_case', 'communication_case'],
  haskell: ['function', 'bind', 'data_type', 'class', 'instance', 'case', 'do'],
  java: ['switch_block_statement_group'],
  javascript: ['switch_case', 'switch_default', 'jsx_self_closing_element'],
  lua: ['elseif_statement', 'else_statement'],
  nix: ['let_expression'],
  python: PYTHON,
  query: ['named_node', 'list', 'grouping'],
  ruby: ['when', 'elsif', 'else', 'rescue', 'ensure'],
  scala: ['function_definition', 'class_definition', 'object_definition', 'trait_definition', 'case_clause'],
  tsx: ['switch_case', 'switch_default', 'jsx_self_closing_element'],
  typescript: ['switch_case', 'switch_default'],
  yaml: ['block_mapping_pair', 'block_sequence_item'],
};

export interface Role {
  readonly is?: 'comment' | 'string' | 'body';
  readonly kind: string;
  readonly openEnded: boolean;
  /** It continues its parent, as `else` does, so that an open-ended parent's fold ends before it. */
  readonly clause: boolean;
  /** It stands before a declaration's own first line. */
  readonly annotation: boolean;
  /** A body directly inside it belongs to no header. */
  readonly container: boolean;
}

const STRING =
  /^(\w+_)?string(_literal|_expression|_lit|_double_quoted|_single_quoted)?$|^(heredoc|nowdoc)(_(redirect|template|body|content))?$|^(block_scalar|text_block|str_lit|CDSect)$/;
const BODY =
  /(^|_)(block|body|compound_statement|declaration_list|do_group|enumerator_list|variant_list|statements|braced_expression|accessor_list)$/;
const CLAUSE = /^((elif|else|except|finally)_clause|elsif|else)$/;
const CONTAINER = /program|source_file|translation_unit|module$|chunk|argument|array|list$|case/;
const KINDS = [
  ['function', /function|method|lambda|constructor|closure|func_|subroutine/],
  ['class', /class|struct|interface|enum|trait|impl|object_def|record|union/],
  ['literal', /^(object|array|list|dictionary|set|tuple|hash|table_constructor)$|literal|initializer|array_/],
] as const;

export function roleOf(language: string, type: string): Role {
  const body = BODY.test(type) && !(language === 'hcl' && type === 'block') ? 'body' : undefined;
  return {
    is: /comments?$|^haddock$/i.test(type) ? 'comment' : STRING.test(type) ? 'string' : body,
    kind: KINDS.find(([, pattern]) => pattern.test(type))?.[0] ?? 'block',
    openEnded: OPEN_ENDED[language]?.includes(type) ?? false,
    clause: CLAUSE.test(type),
    annotation: /^(modifiers|annotation|decorator|attribute_list)$/.test(type),
    container: (body !== undefined && type !== 'function_body') || CONTAINER.test(type),
  };
}
