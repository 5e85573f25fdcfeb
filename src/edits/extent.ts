// The text objects.
import { lastNonBlank } from '../core/lines';
import { spanAt } from '../core/spans';
import { looseBrackets } from '../languages/readers/brackets';
import { entryOf, type Node, type Terrain } from './nodes';

export interface Selection {
  /** The lines that are selected already, or the cursor's twice. */
  readonly first: number;
  readonly last: number;
  readonly count: number;
  readonly inner: boolean;
}

export type Extent = [first: number, last: number];

/** For a fold that is no entry, whose source may have told nothing but its lines. */
const CLOSING_LINE = /^\s*(?:[})\]]|<\/|(?:end|fi|done|esac)\b)|\}\}\}|endregion|<==/;

function belowHead(node: Node, { outline, lines }: Terrain): Extent {
  const { start, end, kind } = node;
  const entry = entryOf(node, outline);
  // A comment in the lead has an inside of its own, and so has a block that a one-line definition opens.
  if (entry && kind !== 'comment' && end >= entry.head && (entry.end > entry.head || end === entry.end))
    return [entry.body, entry.bodyEnd];
  return [start + 1, CLOSING_LINE.test(lines[end]!) ? end - 1 : lastNonBlank(lines, start, end)];
}

/** In code, a last line that closes a bracket of the head is a closing line, whatever else it holds. */
function inside(node: Node, terrain: Terrain): Extent {
  const [first, last] = belowHead(node, terrain);
  const looseUntil = (stop: number) => looseBrackets(terrain.lines.slice(node.start, stop));
  const mayClose = !terrain.isProse && node.kind !== 'comment' && first <= last;
  return [first, mayClose && looseUntil(first) !== '' && looseUntil(last + 1) === '' ? last - 1 : last];
}

/** The lines of the count-th node around a selection; the inner ones lack its head and closing line. */
export function extentOf({ first, last, count, inner }: Selection, terrain: Terrain): Extent | undefined {
  let node = spanAt(terrain.nodes, first);
  const isOutgrown = ({ start, end }: Node) =>
    end < last || (last > first && start === first && end === last);
  while (node?.parent && isOutgrown(node)) node = node.parent;
  if (!node || node.end < last) return undefined;
  for (let level = 1; level < count; level++) node = node.parent ?? node;
  const extent: Extent = inner ? inside(node, terrain) : [node.start, node.end];
  return extent[0] <= extent[1] ? extent : undefined;
}
