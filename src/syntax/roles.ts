// Grammars name their nodes alike, so one set of conventions serves all: whatever ends in a closing token
// folds. A language's own lists add what names do not tell.
import type { Rule } from '../languages/define';
import { type Language, type Nodes, words } from '../languages/language';
import { ruleOf } from './definitions';

const CLOSING_TOKENS = new Set(['}', ']', ')', 'end', 'fi', 'done', 'esac', '|]']);
const CLOSING_NODE = /^(end_tag|ETag|jsx_closing_element|(object|tuple|block)_end)$/;
const CONTINUING_TOKENS = new Set(['else', 'catch', 'finally']);
const STRING =
  /^(\w+_)?string(_literal|_expression|_lit|_double_quoted|_single_quoted)?$|^(heredoc|nowdoc)(_(redirect|template|body|content))?$|^(block_scalar|text_block|str_lit|CDSect)$/;
const BODY =
  /(^|_)(block|body|compound_statement|declaration_list|do_group|enumerator_list|variant_list|statements|braced_expression|accessor_list)$/;
const CLAUSE = /^((elif|else|except(_group)?|finally)_clause|elsif|else)$/;
const CONTAINER = /program|source_file|translation_unit|module$|chunk|argument|array|list$|case/;
const STATEMENTS =
  /^(program|statement_list|body_statement|then|else|when|when_expression|switch_(expression|section|block_statement_group))$|case(_statement|_item)?$/;
const NO_STATEMENT = /^(ERROR|labeled_statement|statement_list|body_statement|then)$/;
const LITERAL =
  /^(object|array|list|dictionary|set|tuple|hash|table_constructor)$|literal|initializer|array_/;
const GUESSED_KINDS = [
  ['comment', /comment/],
  ['imports', /import/],
  ['function', /function|method|lambda|constructor|closure|func_|subroutine/],
  ['class', /class|struct|interface|enum|trait|impl|object_def|record|union/],
  ['literal', LITERAL],
] as const;

/** What a type of node means for folding. */
export interface Role {
  readonly type: string;
  /** It is a node of the grammar, and no mere token. */
  readonly named: boolean;
  readonly is?: 'comment' | 'string' | 'body';
  readonly kind: string;
  readonly closes: boolean;
  /** A token that only parts others, such as a comma or an operator. */
  readonly isInert: boolean;
  readonly openEnded: boolean;
  /** It folds whole, from its name. */
  readonly declares: boolean;
  /** It gives its name to its value. */
  readonly binds: boolean;
  readonly wraps: boolean;
  /** Its text decides what it is. */
  readonly spelled: boolean;
  /** Its signature is the node before it. */
  readonly detached: boolean;
  /** The types of the children that start a further branch. */
  readonly branches?: ReadonlySet<string>;
  /** A keyword such as `else`, which heads the next body. */
  readonly continues: boolean;
  /** It continues its parent, as `else` does, so that an open-ended parent's fold ends before it. */
  readonly clause: boolean;
  /** It stands before a declaration's own first line. */
  readonly annotation: boolean;
  /** A body directly inside it belongs to no header. */
  readonly container: boolean;
  /** Its children are statements or arms. */
  readonly hasStatements: boolean;
  /** As a statement, it folds if it runs on. */
  readonly mayRunOn: boolean;
  readonly isDocument: boolean;
  /** Says what it defines. The rest are the lists of `Definitions`. */
  readonly rule?: Rule;
  readonly holds: boolean;
  readonly prefixes: boolean;
  readonly mayBeDetached: boolean;
  readonly lists: boolean;
  readonly isLead: boolean;
}

function isListed(type: string, ...lists: (string | undefined)[]): boolean {
  for (const list of lists) if (list?.includes(type) && words(list).includes(type)) return true;
  return false;
}

function kindOf(type: string, nodes: Nodes | undefined): string {
  if (isListed(type, nodes?.classes)) return 'class';
  if (isListed(type, nodes?.functions, nodes?.lambdas, nodes?.detachedBodies)) return 'function';
  return nodes ? (LITERAL.test(type) ? 'literal' : 'block') : guessedKind(type);
}

/** The kind of a node, where its language has no lists. */
export function guessedKind(type: string): string {
  return GUESSED_KINDS.find(([, pattern]) => pattern.test(type))?.[0] ?? 'block';
}

export function roleOf(type: string, named: boolean, language: Language | undefined): Role {
  const { nodes, definitions } = language ?? {};
  const isIn = (...lists: (string | undefined)[]) => named && isListed(type, ...lists);
  const openEnded = isIn(nodes?.openEnded);
  const declares = isIn(nodes?.functions, nodes?.classes, nodes?.bindings, nodes?.detachedBodies);
  const body = (BODY.test(type) || isIn(nodes?.bodies)) && !openEnded && !declares ? 'body' : undefined;
  const kind = named ? kindOf(type, nodes) : 'block';
  const branches = named ? nodes?.branches?.[type] : undefined;
  const is = /comments?$|^haddock$/i.test(type) ? 'comment' : STRING.test(type) ? 'string' : body;
  const closes = named ? CLOSING_NODE.test(type) : CLOSING_TOKENS.has(type) || isListed(type, nodes?.closers);
  const continues = !named && CONTINUING_TOKENS.has(type);
  return {
    type,
    named,
    is,
    kind,
    closes,
    isInert: !named && !closes && !continues && is !== 'comment' && type !== ';',
    openEnded,
    declares,
    binds: isIn(nodes?.bindings, nodes?.assignments),
    wraps: isIn(nodes?.wrappers),
    spelled: isIn(nodes?.spelled?.nodes),
    detached: isIn(nodes?.detachedBodies),
    branches: typeof branches === 'string' ? new Set(words(branches)) : undefined,
    continues,
    clause: named && CLAUSE.test(type),
    annotation: /^(modifiers|annotation|decorator|attribute_list)$/.test(type),
    container: !declares && ((body !== undefined && type !== 'function_body') || CONTAINER.test(type)),
    hasStatements: body !== undefined || STATEMENTS.test(type),
    mayRunOn:
      !body && !NO_STATEMENT.test(type) && !isIn(definitions?.prefixes) && !language?.layout?.forgiving,
    isDocument: isIn(nodes?.documents),
    rule: named ? ruleOf(type, kind, language) : undefined,
    holds: isIn(definitions?.holders, definitions?.prefixes),
    prefixes: isIn(definitions?.prefixes),
    mayBeDetached: isIn(definitions?.detached),
    lists: isIn(definitions?.lists?.nodes),
    isLead: isIn(definitions?.leads),
  };
}
