// Where a tree's errors may have harmed its folds. Most errors in sound code do not: a macro or new syntax
// that the grammar lacks is skipped within its line.
import type { Node } from 'web-tree-sitter';
import type { Rows } from '../languages/item';
import { words } from '../languages/language';
import type { Grammar } from './grammars';

export interface Damage {
  /** The outermost nodes that hold a harmful error, in order. */
  readonly nodes: readonly Rows[];
  /** From the first error of any kind to the last. */
  readonly all: Rows;
  /** After an error, a grammar that reads indentation took a later body for outermost code. */
  readonly strays: boolean;
}

const CLOSER = /[}\])"'`]|^(?:end|fi|done|esac|heredoc_end)/;
const KEYWORD = /\b(?:end|fi|done|esac|do|then|if|for|while|case|def|function|class)\b/;
const ENDS_IN_OPENER = /[{[(] *\n/;
const PAIRS = ['()', '[]', '{}'];

const MAX_SKIPPED_LINES = 4;

/** Whether the text that an error skipped is short, and takes no part in any fold. */
function isMereWords({ startPosition: start, endPosition: stop }: Node, lines: readonly string[]): boolean {
  if (stop.row - start.row >= MAX_SKIPPED_LINES) return false;
  const before = lines.slice(start.row, stop.row);
  const text = [...before, lines[stop.row]?.slice(0, stop.column)].join('\n').slice(start.column);
  const count = (char: string) => text.split(char).length - 1;
  return (
    PAIRS.every((pair) => count(pair[0]!) === count(pair[1]!)) &&
    text.indexOf('{') <= text.indexOf('}') &&
    [...'"\'`'].every((quote) => count(quote) % 2 === 0) &&
    !KEYWORD.test(text) &&
    !ENDS_IN_OPENER.test(text)
  );
}

/** Whether a node with errors lacks a closer, or has skipped what may fold. */
function isHarmed(root: Node, lines: readonly string[]): boolean {
  const suspects = [root];
  for (let node = suspects.pop(); node; node = suspects.pop()) {
    if (node.isError) {
      if (!isMereWords(node, lines)) return true;
    } else if (node.isMissing) {
      if (CLOSER.test(node.type)) return true;
    } else {
      const broken = node.children.filter((child) => child.hasError);
      // What is missing has no node of its own, as the end of an indented block.
      if (broken.length === 0 && node.endPosition.row > node.startPosition.row) return true;
      for (const child of broken) suspects.push(child);
    }
  }
  return false;
}

/** The outermost nodes with errors, and those within a namespace that is closed. */
function brokenNodes(root: Node, namespaces: readonly string[]): Node[] {
  const broken: Node[] = [];
  const suspects = [root];
  for (let node = suspects.pop(); node; node = suspects.pop()) {
    const isOpen =
      node.isError || (node !== root && (!namespaces.includes(node.type) || node.lastChild?.isMissing));
    const inner = isOpen ? [] : node.children.filter((child) => child.hasError);
    if (inner.length === 0) broken.push(node);
    for (const child of inner.reverse()) suspects.push(child);
  }
  return broken;
}

export function damageOf({ rules }: Grammar, root: Node, lines: readonly string[]): Damage | undefined {
  const { offside, namespaces, forgiving } = rules?.layout ?? {};
  if (!root.hasError || forgiving) return undefined;
  const rowsOf = (node: Node) => ({
    first: Math.min(node.startPosition.row, lines.length - 1),
    last: node === root ? lines.length - 1 : Math.min(node.endPosition.row, lines.length - 1),
  });
  const broken = brokenNodes(root, words(namespaces?.nodes));
  const { last } = rowsOf(broken.at(-1)!);
  const isStray = ({ startPosition: { row }, type }: Node) =>
    row > last && /^\s/.test(lines[row] ?? '') && !type.includes('comment');
  const stray = offside ? root.children.findLast(isStray) : undefined;
  const nodes = broken.filter((node) => offside || isHarmed(node, lines)).map(rowsOf);
  const all = { first: rowsOf(broken[0]!).first, last: stray ? rowsOf(stray).last : last };
  return nodes.length > 0 ? { nodes, all, strays: stray !== undefined } : undefined;
}

/** How many errors a tree has, harmful or not. */
export function errorCount(root: Node): number {
  let count = 0;
  const suspects = root.hasError ? [root] : [];
  for (let node = suspects.pop(); node; node = suspects.pop()) {
    const broken = node.children.filter((child) => child.hasError);
    if (node.isError || broken.length === 0) count++;
    for (const child of broken) suspects.push(child);
  }
  return count;
}
