import { commentStyles } from '../core/comments';
import { lastNonBlank } from '../core/lines';
import { spanAt } from '../core/spans';
import { appendLine, moveSubtree, openHeading, ownEnd, shiftRank } from '../edits/edit';
import { headOf, move, nodesOf } from '../edits/move';
import type { Text } from '../edits/text';
import type { HostBuffer } from './buffer';
import { type Handlers, withBuffer } from './context';

/** Lines count from 0, both ways. */
interface At {
  readonly line: number;
  readonly count: number;
  readonly bang: boolean;
}

function textOf({ input, folding }: HostBuffer): Text {
  return { ...input, sections: folding.sections };
}

export const outlineHandlers: Handlers = {
  /** Goes as far as the count allows; nothing if it cannot move at all. A heading comes with its section's start. */
  move: withBuffer(({ folding, lines }, { motion, line, count }: At & { motion: string }) => {
    let reached: number | undefined;
    for (let step = 0; step < count; step++) {
      const next = move(motion, nodesOf(folding, lines), lines, reached ?? line);
      if (next === undefined) break;
      reached = next;
    }
    if (reached === undefined) return undefined;
    const node = spanAt(nodesOf(folding, lines), reached);
    return [reached, node && headOf(node) === reached ? node.start : reached];
  }),
  /** Each heading's line, then its section's start. */
  starts: withBuffer(({ folding, lines }) =>
    nodesOf(folding, lines).flatMap((node) => [headOf(node), node.start]),
  ),
  headings: withBuffer(({ folding }) =>
    folding.sections.map(({ start, depth, heading }) => ({
      start,
      line: heading.line,
      level: depth,
      title: heading.title,
    })),
  ),
  level: withBuffer(({ folding, settings }, { line }: At) => {
    const section = spanAt(folding.sections, line);
    if (!section || line < section.heading.line || line > (section.heading.end ?? section.heading.line))
      return 0;
    return settings.options.levels === 'literal' ? section.heading.rank : section.depth;
  }),
  /** The lines of the count-th fold around the cursor; the inner ones lack its heading and closing line. */
  extent: withBuffer(({ folding, lines }, { line, count, inner }: At & { inner: boolean }) => {
    let node = spanAt(nodesOf(folding, lines), line);
    for (let level = 1; level < count; level++) node = node?.parent ?? node;
    if (!node || !inner) return node && [node.start, node.end];
    const { start, end } = node;
    const heading = folding.sections.find((section) => section.start === start)?.heading;
    const closes =
      !heading && /^\s*(?:[})\]]|<\/|(?:end|fi|done|esac)\b)|\}\}\}|endregion|<==/.test(lines[end]!);
    const first = (heading?.end ?? headOf(node)) + 1;
    const last = closes ? end - 1 : lastNonBlank(lines, start, end);
    return first <= last ? [first, last] : undefined;
  }),
  promote: withBuffer((buffer, { line, count, bang }: At) => shiftRank(textOf(buffer), line, -count, bang)),
  demote: withBuffer((buffer, { line, count, bang }: At) => shiftRank(textOf(buffer), line, count, bang)),
  move_up: withBuffer((buffer, { line, count }: At) => moveSubtree(textOf(buffer), line, -count)),
  move_down: withBuffer((buffer, { line, count }: At) => moveSubtree(textOf(buffer), line, count)),
  open: withBuffer((buffer, { line, bang }: At) =>
    openHeading(
      textOf(buffer),
      line,
      bang,
      commentStyles(buffer.settings.commentstring).at(-1)?.trailer ?? '',
    ),
  ),
  ownEnd: withBuffer((buffer, { line }: At) => ownEnd(textOf(buffer), line)),
  append: withBuffer(
    (buffer, { last, text, separated }: { last: number; text: string; separated: boolean }) =>
      appendLine(textOf(buffer), last, text, separated),
  ),
};
