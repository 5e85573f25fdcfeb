import { setImmediate as breathe } from 'node:timers/promises';
import type { Tree } from 'web-tree-sitter';
import { lastNonBlank, skipBlanks } from '../core/lines';
import { type Grammar, SLICE_MS } from './grammars';
import { CLOSERS, CLOSING_NODES, type Role, roleOf } from './rules';

/** Something that folds, or may as part of a run. It must be found again if lines `from` to `reach` change. */
export interface Item {
  readonly from: number;
  readonly reach: number;
  readonly start: number;
  readonly end: number;
  readonly kind: string;
  /** Its last line holds the closer first. */
  readonly closed?: boolean;
  readonly isString?: boolean;
}

export interface Rows {
  readonly first: number;
  readonly last: number;
}

export function moved({ from, reach, start, end, kind, closed, isString }: Item, by: number): Item {
  return { from: from + by, reach: reach + by, start: start + by, end: end + by, kind, closed, isString };
}

/** A multi-line node whose children are being visited. */
interface Frame {
  readonly role: Role;
  readonly from: number;
  readonly reach: number;
  readonly kind: string;
  /** The line that a reader would call its first: that of its name, or of the `else` before its next body. */
  head: number;
  end: number;
  /** The last child was an annotation. */
  annotated?: boolean;
  /** Its name has come, which settles its head. */
  named?: boolean;
  closer?: { readonly type: string; readonly leads: boolean };
}

/** Folds nest only 20 deep, and a few nodes make one fold. */
const MAX_DEPTH = 300;
const LINE_COMMENT = /^\s*(?:#|\/\/|--\s)/;
const CONTINUING_TOKENS = new Set(['else', 'catch', 'finally']);

/** Parsers leave the comments that introduce the next thing inside the indented block before it. */
function beforeOuterComments(lines: readonly string[], first: number, last: number): number {
  const indent = skipBlanks(lines[first]!);
  let end = last;
  while (end > first && skipBlanks(lines[end]!) <= indent && LINE_COMMENT.test(lines[end]!))
    end = lastNonBlank(lines, first, end - 1);
  return end;
}

function itemOf({ role, from, reach, head: start, end, kind, closer }: Frame): Item | undefined {
  // A parenthesis that closes at the end of a line only wraps a long line.
  const delimited = closer && (closer.leads || closer.type !== ')');
  return end > start && (delimited || role.openEnded)
    ? { from, reach, start, end, kind, closed: closer?.leads, isString: false }
    : undefined;
}

/** The items of all nodes that touch the rows. Only nodes of several lines are entered. */
export async function walk(
  grammar: Grammar,
  tree: Tree,
  lines: readonly string[],
  rows: Rows,
): Promise<Item[]> {
  const items: Item[] = [];
  const cursor = tree.walk();
  const root = { role: roleOf(grammar.name, 'program'), from: 0, reach: 0, kind: '', head: 0, end: 0 };
  const frames: Frame[] = [root];

  // Each question to the cursor crosses into WASM, so what a type's id decides is asked once.
  const types: { type: string; role: Role; named: boolean }[] = [];
  const describe = (id: number) =>
    (types[id] ??= {
      type: cursor.nodeType,
      role: roleOf(grammar.name, cursor.nodeType),
      named: cursor.nodeIsNamed,
    });

  /** Looks at the cursor's node, and returns its frame if it is to be entered. */
  const visit = (parent: Frame): Frame | undefined => {
    const { type, role, named } = describe(cursor.nodeTypeId);
    const { row, column } = cursor.startPosition;
    const leads = column <= skipBlanks(lines[row] ?? '');
    if (type !== ';' && role.is !== 'comment') {
      parent.closer = (named ? CLOSING_NODES : CLOSERS).has(type) ? { type, leads } : undefined;
    }
    if (!named && CONTINUING_TOKENS.has(type) && !parent.role.openEnded && grammar.name !== 'bash')
      parent.head = row;
    if (named && role.clause && parent.role.openEnded && parent.end >= row)
      parent.end = lastNonBlank(lines, parent.head, row - 1);
    if (parent.kind !== 'block' && parent.role.is !== 'body' && !parent.named && role.is !== 'comment') {
      parent.named = /^(name|declarator)$/.test(cursor.currentFieldName ?? '');
      if (parent.named || parent.annotated) parent.head = row;
      parent.annotated = role.annotation;
    }

    const headed = role.is === 'body' && !parent.role.container;
    // A Dart function's body is its signature's sibling.
    const signature =
      grammar.name === 'dart' && type === 'function_body' ? cursor.currentNode.previousSibling : null;
    const from = signature?.startPosition.row ?? (headed ? parent.from : row);
    if (!named || from > rows.last) return undefined;
    const stop = cursor.endPosition;
    // A node may take in the white space before the next one.
    const spills = stop.row > row && stop.column <= skipBlanks(lines[stop.row] ?? '');
    const reach = Math.min(stop.row, lines.length - 1);
    if (reach < rows.first) return undefined;
    let end = lastNonBlank(lines, row, Math.min(stop.row - (spills ? 1 : 0), reach));
    if (role.openEnded) end = beforeOuterComments(lines, row, end);
    const bareHeredoc = role.is === 'string' && leads && /^heredoc_(body|content)/.test(type);
    if (role.is === 'comment' && (leads || end > row))
      items.push({ from, reach, start: row, end, kind: 'comment', closed: false, isString: false });
    if ((end === row && !bareHeredoc) || role.is === 'comment' || frames.length > MAX_DEPTH) return undefined;
    if (role.is !== 'string') {
      const kind = headed && parent.kind !== 'block' ? parent.kind : role.kind;
      return { role, from, reach, kind, head: headed && !signature ? parent.head : from, end };
    }
    // A heredoc's body starts on the line after its opener, where it could share a start with nothing.
    const start = bareHeredoc ? Math.max(row - 1, 0) : row;
    const isDocstring = grammar.name === 'python' && leads && parent.kind === 'block';
    const kind = isDocstring ? 'comment' : 'string';
    items.push({ from, reach, start, end, kind, closed: false, isString: true });
    return undefined;
  };

  try {
    let deadline = performance.now() + SLICE_MS;
    let visits = 0;
    let more = cursor.gotoFirstChild();
    while (more && cursor.endPosition.row < rows.first) more = cursor.gotoNextSibling();
    // One node past the rows still counts: it may be the body of the signature before it.
    for (let past = 0; more; ) {
      if (frames.length === 1 && cursor.startPosition.row > rows.last && past++ > 0) break;
      if (++visits % 256 === 0 && performance.now() > deadline)
        deadline = await breathe().then(() => performance.now() + SLICE_MS);
      const frame = visit(frames.at(-1)!);
      if (frame && cursor.gotoFirstChild()) {
        frames.push(frame);
        continue;
      }
      for (more = cursor.gotoNextSibling(); !more && frames.length > 1; more = cursor.gotoNextSibling()) {
        cursor.gotoParent();
        const item = itemOf(frames.pop()!);
        if (item) items.push(item);
      }
    }
  } finally {
    cursor.delete();
  }
  return items;
}
