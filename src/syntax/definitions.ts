// From a node that defines something to the item that says so.
import type { Node } from 'web-tree-sitter';
import { isBlank, skipBlanks } from '../core/lines';
import { outerFirst } from '../core/tree';
import { type Defined, field, named, type Rule } from '../languages/define';
import { amended, type Definition, type Item, item } from '../languages/item';
import { type Language, words } from '../languages/language';
import { endsInCloser } from '../languages/readers/closers';

/** For a user's grammar, whose kinds are guessed. */
const DECLARATION = /_(?:definition|declaration|item)$/;
const BODY = /(^|_)(block|body)$/;
const ANNOTATION =
  /^(?:(?:marker_)?annotation|annotations|decorator|attribute(?:_list|_declaration)?)$|comment/;
/** Where a grammar has no node for a body, it starts after one of these. */
const OPENERS = new Set(['{', '=', 'where']);

/** The rule for a type of node: its language's own, else the usual one for what folds as a function or class. */
export function ruleOf(type: string, kind: string, language: Language | undefined): Rule | undefined {
  const { nodes, definitions } = language ?? {};
  const own = Object.entries(definitions?.rules ?? {}).find(([types]) => words(types).includes(type));
  if (own) return own[1];
  const declares = nodes
    ? [nodes.functions, nodes.classes].flatMap(words).includes(type)
    : DECLARATION.test(type);
  if (!declares || (kind !== 'function' && kind !== 'class')) return undefined;
  const names = words(nodes?.names);
  return (node) => {
    const name = field(node, 'name') ?? node.namedChildren.find((child) => names.includes(child.type));
    return named(kind, name, field(node, 'body'));
  };
}

/** The row of the first child that is neither an annotation nor a comment. */
function firstCodeRow(node: Node): number | undefined {
  for (const child of node.children) {
    if (ANNOTATION.test(child.type)) continue;
    const row = child.type === 'modifiers' ? firstCodeRow(child) : child.startPosition.row;
    if (row !== undefined) return row;
  }
  return undefined;
}

/** The last row of the head above a body, which may start with its opener or with its first statement. */
function rowAbove(body: Node, line: number, lines: readonly string[]): number {
  const { row, column } = body.startPosition;
  if (row <= line || row >= lines.length || /\S/.test(lines[row]!.slice(0, column))) return row;
  if (lines[row]![column] === '{' && body.firstChild?.type === '{') return row;
  if (row === line + 1) return line;
  let before = body.previousSibling;
  while (before?.type.includes('comment')) before = before.previousSibling;
  return before?.endPosition.row ?? line;
}

function lastHeadRow(node: Node, { kind, body }: Defined, line: number, lines: readonly string[]): number {
  if (body) return rowAbove(body, line, lines);
  const { children } = node;
  const block = children.findLast(({ type }) => BODY.test(type));
  if (block) return rowAbove(block, line, lines);
  const opener = children.find(({ type }) => OPENERS.has(type));
  if (opener) return opener.startPosition.row;
  // A function without a body is all head, unless it is only empty.
  if (kind === 'function' && children.at(-1)?.type !== 'end') return Infinity;
  return field(node, 'parameters')?.endPosition.row ?? line;
}

/** Where a node stands. */
export interface Extent extends Pick<Item, 'from' | 'reach' | 'end'> {
  readonly row: number;
  /** Its first row with what is put before it, such as decorators. */
  readonly top: number;
  readonly endColumn?: number;
  readonly place?: Definition['place'];
}

export function definitionItem(
  node: Node,
  defined: Defined,
  { from, reach, row, top, end, endColumn, place }: Extent,
  lines: readonly string[],
): Item {
  const line = Math.min(defined.at?.startPosition.row ?? row, end);
  const head = line <= row ? line : Math.min(firstCodeRow(node) ?? row, line);
  const headEnd = row === end ? row : Math.max(lastHeadRow(node, defined, line, lines), line);
  const defines: Definition = {
    kind: defined.kind,
    name: defined.name,
    top: Math.min(top - line, 0),
    head: head - line,
    body: Math.min(headEnd, end) + 1 - line,
    closed: endsInCloser(lines, head, end),
    endColumn,
    place,
  };
  return amended(item(line, end, ''), { from, reach, defines });
}

/** Makes one definition of each run of functions that share a name and an indentation. */
export function withClausesJoined(items: readonly Item[], lines: readonly string[]): Item[] {
  const comments = new Set(items.filter(({ kind }) => kind === 'comment').map(({ start }) => start));
  const joined = items.filter(({ defines }) => !defines);
  const lastAt = new Map<number, number>();
  for (const clause of items.filter(({ defines }) => defines).sort(outerFirst)) {
    const indent = skipBlanks(lines[clause.start]!);
    const index = lastAt.get(indent) ?? -1;
    const first = joined[index];
    let above = clause.start - 1;
    while (above > 0 && (isBlank(lines[above]!) || comments.has(above))) above--;
    if (first && first.end >= above && first.defines!.name === clause.defines!.name)
      joined[index] = { ...first, end: clause.end };
    else lastAt.set(indent, joined.push(clause) - 1);
  }
  return joined;
}
