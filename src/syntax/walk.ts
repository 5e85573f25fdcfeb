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
  closer?: { readonly type: string; readonly leads: boolean };
}

/** Folds nest only 20 deep, and a few nodes make one fold. */
const MAX_DEPTH = 300;
const CONTINUING_TOKENS = new Set(['else', 'catch', 'finally']);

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
    if (role.clause && parent.end >= row) parent.end = lastNonBlank(lines, parent.head, row - 1);
    if (
      parent.kind !== 'block' &&
      parent.role.is !== 'body' &&
      row > parent.head &&
      /^(name|declarator)$/.test(cursor.currentFieldName ?? '')
    )
      parent.head = row;

    const headed = role.is === 'body' && !parent.role.container;
    const from = headed ? parent.from : row;
    if (!named || from > rows.last) return undefined;
    const stop = cursor.endPosition;
    const reach = Math.min(Math.max(stop.row - (stop.column === 0 ? 1 : 0), row), lines.length - 1);
    if (reach < rows.first) return undefined;
    const end = lastNonBlank(lines, row, reach);
    if (role.is === 'comment' && (leads || end > row))
      items.push({ from, reach, start: row, end, kind: 'comment', closed: false, isString: false });
    if (end === row || role.is === 'comment' || frames.length > MAX_DEPTH) return undefined;
    if (role.is !== 'string') {
      const kind = headed && parent.kind !== 'block' ? parent.kind : role.kind;
      return { role, from, reach, kind, head: headed ? parent.head : row, end };
    }
    // A heredoc's body starts on the line after its opener, where it could share a start with nothing.
    const start = /^(here|now)doc/.test(type) && leads ? Math.max(row - 1, 0) : row;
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
    while (more && (frames.length > 1 || cursor.startPosition.row <= rows.last)) {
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
