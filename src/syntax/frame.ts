import { amended, type Item, item } from '../languages/item';
import { endsInCloser } from '../languages/readers/closers';
import type { Role } from './roles';
import { runsOn } from './run-on';

/** A multi-line node whose children are being visited. */
export interface Frame {
  readonly role: Role;
  readonly from: number;
  readonly reach: number;
  kind: string;
  /** It folds whole, with or without a closing token. */
  declares: boolean;
  /** The line that a reader would call its first: that of its name, or of the `else` before its next body. */
  head: number;
  end: number;
  /** A child may yet be its name, which settles its head. */
  seeksName: boolean;
  name: string | undefined;
  /** The last child was an annotation. */
  annotated: boolean;
  /** The binding whose value a child may be: this node, or one around it with only wrappers between. */
  binding: Frame | undefined;
  /** The last child, if it is a closer. */
  closer: Role | undefined;
  closerLeads: boolean;
  /** Of a statement that starts its line: that row. */
  statementRow: number | undefined;
  /** Of a prefix: its first row. */
  top: number | undefined;
  /** Of a list: the last row of its last item that was an entry, and how many items came since. */
  itemEnd: number | undefined;
  skipped: number;
}

export function frameOf(role: Role, from: number, reach: number, head: number, end: number): Frame {
  const { kind, declares } = role;
  return {
    role,
    from,
    reach,
    kind,
    declares,
    head,
    end,
    seeksName: declares || role.binds,
    name: undefined,
    annotated: false,
    binding: undefined,
    closer: undefined,
    closerLeads: false,
    statementRow: undefined,
    top: undefined,
    itemEnd: undefined,
    skipped: 0,
  };
}

const BARE_OPENER = /^\s*[{[]\s*$/;

/** A declaration takes the place of the items inside it that have the same lines, such as its body's. */
function declared(frame: Frame, items: Item[], lines: readonly string[]): Item {
  const { from, reach, head: start, end } = frame;
  let { kind, name } = frame;
  let closed = frame.closerLeads;
  let isString = false;
  const sharesStart = (twin: Item) =>
    twin.start === start || (twin.start === start + 1 && BARE_OPENER.test(lines[twin.start]!));
  for (let twin = items.at(-1); twin?.end === end && sharesStart(twin); twin = items.at(-1)) {
    if (twin.kind === 'comment') break;
    items.pop();
    closed ||= twin.closed ?? false;
    isString ||= twin.isString ?? false;
    if (kind !== 'block') continue;
    kind = twin.kind;
    // A callback is a function, but not the one that the name means.
    if (kind === 'function') name = twin.name;
  }
  closed ||= !isString && endsInCloser(lines, start, end);
  return { from, reach, start, end, kind, name, closed, isString, isLead: false, defines: undefined };
}

const hasFold = (last: Item | undefined, start: number, end: number) =>
  last?.start === start && last.end === end;

/** Adds the item of a node whose children have all been visited, if it folds. */
export function finish(frame: Frame, items: Item[], lines: readonly string[]): void {
  const { role, from, reach, head: start, end, kind, closer, closerLeads: closed, statementRow: row } = frame;
  // A parenthesis that closes at the end of a line only wraps a long line.
  const delimited = closer && (closed || closer.type !== ')');
  if (end > start && frame.declares) items.push(declared(frame, items, lines));
  else if (end > start && (delimited || role.openEnded || kind === 'document'))
    items.push(amended(item(start, end, kind, undefined, closed), { from, reach, isLead: false }));
  else if (row !== undefined && !hasFold(items.at(-1), row, end) && runsOn(lines, row, end))
    items.push(amended(item(row, end, 'block'), { from, reach }));
}
