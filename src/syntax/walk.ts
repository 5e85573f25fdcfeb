import { setImmediate as breathe } from 'node:timers/promises';
import type { Node, Point, Tree, TreeCursor } from 'web-tree-sitter';
import { lastNonBlank, skipBlanks } from '../core/lines';
import { FAR } from '../core/splice';
import type { Defined } from '../languages/define';
import { amended, type Item, item, type Rows } from '../languages/item';
import { type Definitions, type Nodes, words } from '../languages/language';
import { definitionItem, type Extent } from './definitions';
import { type Frame, finish, frameOf } from './frame';
import type { Grammar } from './grammars';
import { type Role, roleOf } from './roles';

/** How long a walk may keep the host from other work. */
const SLICE_MS = 12;

/** Folds nest only 20 deep, and a few nodes make one fold. */
const MAX_DEPTH = 300;
const NAME_LENGTH = 200;
const ONE_LINE = /^.+$/;
const LINE_COMMENT = /^\s*(?:#|\/\/|--\s)/;
/** What may follow a comment or attribute that has its line to itself. */
const NO_CODE = /^\s*(?:$|[/#@]|--)/;
const MINIFIED_LENGTH = 1000;
const ROOT = roleOf('program', true, undefined);

/** Parsers leave the comments that introduce the next thing inside the indented block before it. */
function beforeOuterComments(lines: readonly string[], first: number, last: number): number {
  const indent = skipBlanks(lines[first]!);
  let end = last;
  while (end > first && skipBlanks(lines[end]!) <= indent && LINE_COMMENT.test(lines[end]!))
    end = lastNonBlank(lines, first, end - 1);
  return end;
}

function isOneOfSeveral(node: Node): boolean {
  return (['previousNamedSibling', 'nextNamedSibling'] as const).some((side) => {
    let other = node[side];
    while (other && other.typeId !== node.typeId) other = other[side];
    return other !== null;
  });
}

/** One pass over the nodes that touch some rows. Only nodes of several lines are entered. */
class Walk {
  readonly items: Item[] = [];
  /** The items that do not fold. Apart, since a node's fold looks back at the last items. */
  readonly others: Item[] = [];
  private readonly frames = [frameOf(ROOT, 0, 0, -1, FAR)];
  private readonly nodes: Nodes;
  private readonly definitions: Definitions;
  private readonly names: ReadonlySet<string>;

  constructor(
    private readonly grammar: Grammar,
    private readonly cursor: TreeCursor,
    private readonly lines: readonly string[],
    private readonly rows: Rows,
  ) {
    this.nodes = grammar.rules?.nodes ?? {};
    this.definitions = grammar.rules?.definitions ?? {};
    this.names = new Set(['name', ...words(this.nodes.names)]);
  }

  async run(): Promise<void> {
    const { cursor, frames, rows } = this;
    let deadline = performance.now() + SLICE_MS;
    let visits = 0;
    // What this returns is unreliable, so the depth tells whether it moved.
    if (rows.first > 0) cursor.gotoFirstChildForPosition({ row: rows.first - 1, column: 0 });
    let more = cursor.currentDepth > 0 || cursor.gotoFirstChild();
    while (more && cursor.endPosition.row < rows.first) more = cursor.gotoNextSibling();
    // One node past the rows still counts: it may be the body of the signature before it.
    for (let past = 0; more; ) {
      if (
        frames.length === 1 &&
        rows.last < this.lines.length &&
        cursor.startPosition.row > rows.last &&
        past++ > 0
      )
        break;
      if (++visits % 256 === 0 && performance.now() > deadline)
        deadline = await breathe().then(() => performance.now() + SLICE_MS);
      const frame = this.visit(frames[frames.length - 1]!);
      if (frame && cursor.gotoFirstChild()) {
        frames.push(frame);
        continue;
      }
      for (more = cursor.gotoNextSibling(); !more && frames.length > 1; more = cursor.gotoNextSibling()) {
        cursor.gotoParent();
        finish(frames.pop()!, this.items, this.lines);
      }
    }
  }

  /** Each question to the cursor crosses into WASM, so what a type's id decides is asked once. */
  private role(): Role {
    const { cursor, grammar } = this;
    const id = cursor.nodeTypeId;
    return grammar.roles.get(id) ?? this.learn(id, cursor.nodeType, cursor.nodeIsNamed);
  }

  private learn(id: number, type: string, named: boolean): Role {
    const role = roleOf(type, named, this.grammar.rules);
    this.grammar.roles.set(id, role);
    return role;
  }

  /** Looks at the cursor's node, and returns its frame if it is to be entered. */
  private visit(parent: Frame): Frame | undefined {
    const { cursor, lines, rows } = this;
    const role = this.role();
    if (role.isInert && !parent.seeksName && !parent.role.branches) {
      // Where it stands does not matter, and asking costs.
      parent.closer = undefined;
      parent.closerLeads = false;
      return undefined;
    }
    const start = cursor.startPosition;
    const { row } = start;
    const leads = start.column <= skipBlanks(lines[row] ?? '');
    if (role.is !== 'comment') this.tell(parent, role, start, leads);
    if (!role.named) return undefined;

    // What decides its parent's fold is found again whenever that is.
    const headed = role.is === 'body' && !parent.role.container;
    const signature = role.detached ? cursor.currentNode.previousSibling : null;
    const before = signature ?? (role.mayBeDetached && !headed ? cursor.currentNode.previousSibling : null);
    const isItem = parent.role.lists && role.is !== 'comment';
    const follows = headed || parent.binding || parent.role.prefixes || row === parent.head;
    const from =
      before?.startPosition.row ?? (isItem ? (parent.itemEnd ?? parent.from) : follows ? parent.from : row);
    if (from > rows.last) return undefined;
    const stop = cursor.endPosition;
    const last = Math.min(stop.row, lines.length - 1);
    const reach = parent.binding || last >= parent.end ? Math.max(parent.reach, last) : last;
    if (reach < rows.first && !isItem) return undefined;
    // A node may take in the white space before the next one.
    const spills = stop.row > row && stop.column <= skipBlanks(lines[stop.row] ?? '');
    let end = lastNonBlank(lines, row, Math.min(stop.row - (spills ? 1 : 0), last));
    if (role.openEnded || role.declares || role.isDocument) end = beforeOuterComments(lines, row, end);
    const place = isItem ? this.count(parent, row, end, leads) : undefined;
    if (reach < rows.first) return undefined;

    if (row <= last && (place || role.rule || (role.holds && end === row))) {
      const first = before?.startPosition.row ?? row;
      const endColumn = stop.row === end ? stop.column : undefined;
      this.define(role, before, { from, reach, row: first, top: parent.top ?? first, end, endColumn, place });
    }
    const isLead = leads && (role.isLead || role.is === 'comment') && this.isLead(start, stop, spills);
    if (isLead && role.isLead) this.others.push(amended(item(row, end, ''), { from, reach, isLead }));

    if (role.is === 'comment') {
      if (leads || end > row) this.items.push(amended(item(row, end, 'comment'), { from, reach, isLead }));
    } else if (role.is === 'string') {
      // A heredoc's body starts on the line after its opener, where it could share a start with nothing.
      const first = leads && /^heredoc_(body|content)/.test(role.type) ? Math.max(row - 1, 0) : row;
      const kind = this.nodes.docstrings && leads && parent.kind === 'block' ? 'comment' : 'string';
      if (end > first)
        this.items.push(amended(item(first, end, kind), { from, reach, isString: true, isLead: false }));
    } else if (end > (signature ? from : row) && this.frames.length <= MAX_DEPTH) {
      const frame = frameOf(role, from, reach, headed ? parent.head : row, end);
      if (headed && parent.kind !== 'block') frame.kind = parent.kind;
      if (signature) this.name(frame, signature.startPosition, signature.endPosition);
      frame.binding = role.binds ? frame : role.wraps ? parent.binding : undefined;
      if (leads && role.mayRunOn && parent.role.hasStatements) frame.statementRow = row;
      if (role.isDocument && isOneOfSeveral(cursor.currentNode)) frame.kind = 'document';
      if (role.prefixes) frame.top = parent.top ?? row;
      if (role.spelled) this.spell(frame, parent, start);
      return frame;
    }
    return undefined;
  }

  /** Counts an item of a list, and gives its place if it folds. One on the list's own line does not. */
  private count(list: Frame, row: number, end: number, leads: boolean): Extent['place'] {
    const { itemEnd, skipped } = list;
    if (end === row || (!leads && row === list.head)) {
      list.skipped++;
      return undefined;
    }
    [list.itemEnd, list.skipped] = [end, 0];
    return { follows: itemEnd !== undefined, skipped };
  }

  private isLead({ row, column }: Point, stop: Point, spills: boolean): boolean {
    if (this.definitions.notLead?.test(this.lines[row]!.slice(column, column + NAME_LENGTH))) return false;
    return spills || NO_CODE.test(this.lines[stop.row]?.slice(stop.column) ?? '');
  }

  /** Adds what the cursor's node defines. */
  private define(role: Role, before: Node | null, extent: Extent): void {
    const { hint, lists, foldsOnly } = this.definitions;
    const isOneLine = extent.row === extent.end;
    if (isOneLine) {
      if (foldsOnly) return;
      const text = this.lines[extent.row]!;
      const isLikely =
        !hint || (role.declares && role.kind !== 'block') || hint.test(text.slice(0, MINIFIED_LENGTH));
      if (!isLikely || text.length > MINIFIED_LENGTH) return;
    }
    const node = this.cursor.currentNode;
    const rule = extent.place ? lists?.item : role.rule;
    const defined = rule?.(node, before) ?? (isOneLine && role.holds ? this.heldBy(node) : undefined);
    if (defined) this.others.push(definitionItem(node, defined, extent, this.lines));
  }

  /** The first definition in a node of one line. */
  private heldBy(holder: Node): Defined | undefined {
    let before: Node | null = null;
    for (const node of holder.namedChildren) {
      const { rule, holds } = this.grammar.roles.get(node.typeId) ?? this.learn(node.typeId, node.type, true);
      const defined = rule?.(node, before) ?? (holds ? this.heldBy(node) : undefined);
      if (defined) return defined;
      before = node;
    }
    return undefined;
  }

  /** Tells a node what its next child means for its fold. */
  private tell(parent: Frame, role: Role, start: Point, leads: boolean): void {
    const { row } = start;
    if (parent.role.branches?.has(role.type)) {
      const { from, reach, head } = parent;
      const end = this.endBefore(head, row);
      if (end > head)
        this.items.push(
          amended(item(head, end, 'block'), { from, reach, closed: leads && parent.closerLeads }),
        );
      [parent.head, parent.kind] = [row, 'block'];
    } else if (role.continues && !parent.role.openEnded && !parent.declares) {
      parent.head = row;
    } else if (role.clause && parent.role.openEnded && parent.end >= row) {
      parent.end = this.endBefore(parent.head, row);
    }
    if (role.type !== ';') {
      parent.closer = role.closes ? role : undefined;
      parent.closerLeads = role.closes && leads;
    }

    if (parent.seeksName) {
      if (parent.annotated) parent.head = row;
      parent.annotated = role.annotation;
      if (role.is === 'body') parent.seeksName = false;
      else if (
        (role.named && this.names.has(role.type)) ||
        this.names.has(this.cursor.currentFieldName ?? '')
      )
        this.name(parent, start, this.cursor.endPosition);
    } else if (parent.binding?.kind === 'block' && (role.kind === 'function' || role.kind === 'class')) {
      parent.binding.kind = role.kind;
      parent.binding.declares = true;
    }
  }

  /** The last line of a branch, given the first of the next. */
  private endBefore(head: number, next: number): number {
    return beforeOuterComments(this.lines, head, lastNonBlank(this.lines, head, next - 1));
  }

  /** Gives a declaration the name that stands between two points, and makes that line its first. */
  private name(frame: Frame, start: Point, stop: Point): void {
    frame.seeksName = false;
    // A return type's end may stand on the line above the name.
    const textAt = (row: number, column: number) =>
      this.lines[row]?.slice(
        column,
        Math.min(row === stop.row ? stop.column : Infinity, column + NAME_LENGTH),
      ) ?? '';
    const first = textAt(start.row, start.column);
    const text = stop.row > start.row ? `${first}\n${textAt(start.row + 1, 0)}` : first;
    const match = (this.nodes.namePattern ?? ONE_LINE).exec(text);
    frame.name = match?.[0];
    frame.head = start.row + (match && match.index > first.length ? 1 : 0);
  }

  private spell(frame: Frame, parent: Frame, { row, column }: Point): void {
    const text = this.lines[row]!.slice(column, column + NAME_LENGTH);
    const spelled = this.nodes.spelled!;
    if (parent.binding && spelled.wrapper?.test(text)) frame.binding = parent.binding;
    for (const kind of ['function', 'class'] as const) {
      const name = spelled[kind]?.exec(text)?.[1];
      if (name) Object.assign(frame, { kind, name, declares: true });
    }
  }
}

/** The items of all nodes that touch the rows. */
export async function walk(
  grammar: Grammar,
  tree: Tree,
  lines: readonly string[],
  rows: Rows,
): Promise<Item[]> {
  const cursor = tree.walk();
  const pass = new Walk(grammar, cursor, lines, rows);
  await pass.run().finally(() => cursor.delete());
  return pass.items.concat(pass.others);
}
