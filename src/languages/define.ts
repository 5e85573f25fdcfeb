// The vocabulary in which a language says what its definitions are.
import type { Node } from 'web-tree-sitter';

/** What a node defines. */
export interface Defined {
  readonly kind: string;
  /** An item of a list that has none is named by its index. */
  readonly name: string | undefined;
  /** What stands on the line of its name, if that may not be the first. */
  readonly at?: Node | null;
  /** Its head ends where this begins. */
  readonly body?: Node | null;
}

/** `before` is the node before a detached body. */
export type Rule = (node: Node, before: Node | null) => Defined | undefined;

/** For a node that folds as a function or class, but is no entry. */
export const nothing: Rule = () => undefined;

const NAME_LENGTH = 200;

export const field = (node: Node | null | undefined, name: string) => node?.childForFieldName(name) ?? null;

export const childOfType = (node: Node | null | undefined, ...types: string[]) =>
  node?.namedChildren.find(({ type }) => types.includes(type)) ?? null;

/** A node's text on one line, and cut if it is long. */
export function textOf(node: Pick<Node, 'text'> | null | undefined): string {
  return node?.text.slice(0, NAME_LENGTH).replace(/\s+/g, ' ') ?? '';
}

/** The same without the quotes of a string. */
export function unquoted(node: Pick<Node, 'text'> | null | undefined): string {
  const text = textOf(node);
  return /^["'`]/.test(text) ? text.slice(1, text.endsWith(text[0]!) ? -1 : undefined) : text;
}

/** A definition with the name that a node spells, if there is that node. */
export function named(kind: string, at: Node | null | undefined, body?: Node | null): Defined | undefined {
  return at ? { kind, name: unquoted(at), at, body } : undefined;
}

/** For a node with a `name`, which only refers to a definition unless it has a `body`. */
export const block =
  (kind: string): Rule =>
  (node) => {
    const body = field(node, 'body');
    return body ? named(kind, field(node, 'name'), body) : undefined;
  };

/** For a definition that has no name but its keyword. */
export const called =
  (kind: string, name: string): Rule =>
  (node) => ({ kind, name, body: field(node, 'body') });

/** What a framework calls its tests and its suites. */
export interface Tests {
  readonly test: RegExp;
  readonly suite?: RegExp;
}

/** The test or suite that a call makes, which its description names. */
export function testOf(
  { test, suite }: Tests,
  callee: string,
  description: Node | null | undefined,
  body: Node | null,
): Defined | undefined {
  const kind = suite?.test(callee) ? 'class' : test.test(callee) ? 'function' : undefined;
  return kind && { kind, name: unquoted(description) || callee, body };
}

/** The keys whose value names an item of data, the better one first. */
export const NAMING_KEYS = ['name', 'id'];

/** The name that an item of data has from its pairs, each with the fields `key` and `value`. */
export function itemName(pairs: readonly Node[], isScalar: (value: Node) => boolean): string | undefined {
  const keys = pairs.map((pair) => unquoted(field(pair, 'key')));
  for (const key of NAMING_KEYS) {
    const value = field(pairs[keys.indexOf(key)], 'value');
    const name = value && isScalar(value) && unquoted(value);
    if (name) return name;
  }
  return undefined;
}
