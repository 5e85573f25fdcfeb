import type { SourceInput } from '../core/source';
import type { Range } from '../core/tree';
import type { Rule } from './define';
import type { Item, ParserInput } from './item';

/** Names with white space between them. */
export type Words = string;

export function words(list: Words = ''): string[] {
  return list.match(/\S+/g) ?? [];
}

/** What a grammar's node types mean, beyond the conventions that all share (`syntax/roles.ts`). */
export interface Nodes {
  /** Declarations fold whole, from the line of their name. */
  readonly functions?: Words;
  readonly classes?: Words;
  /** Declarations that are a function or a class if their value is one. */
  readonly bindings?: Words;
  /** The same, but with any other value only that value folds. */
  readonly assignments?: Words;
  /** Functions without a name of their own. */
  readonly lambdas?: Words;
  /** What may stand between a binding and its value. */
  readonly wrappers?: Words;
  /** Nodes that count as wrappers, functions or classes where their text starts so. A group is the name. */
  readonly spelled?: {
    readonly nodes: Words;
    readonly wrapper?: RegExp;
    readonly function?: RegExp;
    readonly class?: RegExp;
  };
  /** The fields or node types that hold a declaration's name, besides the field `name`. */
  readonly names?: Words;
  /** The name, within the text of what holds it. */
  readonly namePattern?: RegExp;
  /** What folds from its parent's first line, besides the usual blocks and bodies. */
  readonly bodies?: Words;
  /** Function bodies whose signature is the node before them. */
  readonly detachedBodies?: Words;
  /** What folds without a closing token: it ends by indentation, or where the next one starts. */
  readonly openEnded?: Words;
  /** Closing tokens besides the usual ones. */
  readonly closers?: Words;
  /** For a node whose branches have no nodes of their own: the children that start one. */
  readonly branches?: Readonly<Record<string, Words>>;
  /** The documents of a file, which fold if it has several. */
  readonly documents?: Words;
  /** A string that is a statement is a comment. */
  readonly docstrings?: boolean;
}

/** What the entries of its outline are, besides the `functions` and `classes` that have a name. */
export interface Definitions {
  /** By node types. */
  readonly rules?: Readonly<Record<Words, Rule>>;
  /** Nodes that may hold a definition though they have one line, as a statement does. */
  readonly holders?: Words;
  /** Holders that put something before their definition, such as decorators. */
  readonly prefixes?: Words;
  /** Spares work: a node of one line that is no function or class is looked at only where its line matches. */
  readonly hint?: RegExp;
  /** As in data, what has one line is no entry. */
  readonly foldsOnly?: boolean;
  /** Blocks that may be the body of the node before them. */
  readonly detached?: Words;
  /** Nodes whose children are the items of a list, and the rule for those of several lines. */
  readonly lists?: { readonly nodes: Words; readonly item: Rule };
  /** Attributes and signatures that stand before a definition, and not in its node. */
  readonly leads?: Words;
  /** How a comment or attribute starts that is not about what follows it. */
  readonly notLead?: RegExp;
  /** What the later lines need from the earlier ones, so that they cannot change places. */
  readonly needs?: (later: string, earlier: string) => string | undefined;
  /** Matches a line that makes the blank lines after its value a part of that. */
  readonly keepsBlanks?: RegExp;
  /** Functions of one name that follow each other must stay together, and in their order. */
  readonly overloads?: boolean;
  /** Functions of one name that follow each other are one. */
  readonly clauses?: boolean;
}

/** What recovery from half-typed code must know. */
export interface Layout {
  /** The grammar's own recovery is better than one by indentation. */
  readonly forgiving?: boolean;
  /** The grammar reads indentation, so after an error it may take a body for outermost code. */
  readonly offside?: boolean;
  /** Sound code is full of errors, so a line is blamed only for its brackets. */
  readonly macros?: boolean;
  /** A statement that does nothing, where a body may not be empty. */
  readonly filler?: string;
  /** Like `Language.hide`, for what is looked for only if the tree is broken. */
  readonly hide?: (lines: readonly string[]) => ParserInput;
  /** Labels stand outside the indentation of their block. */
  readonly labels?: boolean;
  /** Blocks whose content is often not indented: their node types, and their first line. */
  readonly namespaces?: { readonly nodes: Words; readonly opener: RegExp };
  /** What a piece from the middle of a file needs before it, unless it starts with the same character. */
  readonly prelude?: string;
}

/** Code in another language, between the lines `start` and `end`. */
export interface Inlay {
  /** A fence name. */
  readonly language: string;
  readonly start: number;
  readonly end: number;
}

/** What a template holds besides that which its grammar reads. */
export interface Template {
  /** Spares work: a file is read only if one of its lines matches. */
  readonly hint?: RegExp;
  readonly read: (lines: readonly string[]) => {
    readonly blocks?: readonly Item[];
    /** The HTML around the code, line for line. */
    readonly markup?: readonly string[];
    /** What folds in text that is no markup. */
    readonly text?: readonly Item[];
  };
}

export interface Imports {
  /** How a statement starts. */
  readonly start: RegExp;
  /** It goes on over indented lines, brackets or not. */
  readonly hangs?: boolean;
  /** Where one statement lists many imports: a line that is one of them. */
  readonly entry?: RegExp;
}

/** The items that define a text's entries, and how many faults its syntax has. */
export interface Members {
  readonly items: readonly Item[];
  readonly errors: number;
}

/** What a reader that resumes in mid-document has found. */
export interface Scanned {
  readonly blocks: readonly Range[];
  readonly comments: readonly Item[];
  /** Reads the whole text, which must not have changed since. */
  members(): Members;
}

/** All that is known of a language. Its sample is `test/samples/languages/{name}.txt`. */
export interface Language {
  readonly name: string;
  /** Its filetypes, each with the `.extensions` and file names that mean it. */
  readonly filetypes: Readonly<Record<string, Words>>;
  /** What a code fence may call it, besides its name, filetypes and extensions. */
  readonly fences?: Words;
  readonly commentstring: string;
  /** All that starts a comment, where 'commentstring' tells too little. */
  readonly leaders?: Words;
  readonly imports?: Imports;
  /** For fold text: each closing keyword, with the keywords that it closes. */
  readonly keywords?: Readonly<Record<string, Words>>;
  /** The grammar that reads it: `vscode/{name}` for one of VS Code's, where that is the better one. */
  readonly grammar?: string;
  readonly nodes?: Nodes;
  readonly definitions?: Definitions;
  readonly layout?: Layout;
  /** What the grammar stumbles on and no fold needs. Each match within a line is blanked out. */
  readonly mask?: RegExp;
  /** Hides from the grammar what it stumbles on, and folds that from the lines. */
  readonly hide?: (lines: readonly string[]) => ParserInput;
  readonly inlays?: (items: readonly Item[], lines: readonly string[]) => Inlay[];
  readonly template?: Template;
  /** In place of a grammar, for a format that its lines alone tell. */
  readonly read?: (lines: readonly string[]) => Item[];
  /** The same at any size, as it reads only what has changed. The `grammar` is then only for a user's queries. */
  readonly scan?: (input: Pick<SourceInput, 'lines' | 'scan'>) => Scanned;
}
