// The end of a fold of code, as its row shows it after the head.
import { indentOf, skipBlanks } from '../core/lines';
import { spell, standsAt } from './closers';
import { ellipsis } from './dim';
import type { FoldFacts, Piece, TextOptions } from './facts';
import type { HeadLine, ReadLine } from './head';
import { EditedLine } from './line';

const MAX_JOINTS = 2;

/** Where the row does not show its opener, this would seem to close something else. */
const BRACKET = /^\s*[)\]}]/;

/** Whether the closer, or the `else` that stands for it, is on the screen below the fold. */
function closesBelow(closer: string, { lines, lastLine, nextLine }: FoldFacts, tabstop: number): boolean {
  const starts = (line: string, tokens: readonly string[]) =>
    tokens.some((token) => standsAt(line, skipBlanks(line), token));
  const indent = indentOf(nextLine, tabstop);
  return (
    starts(nextLine, /\w/.test(closer) ? [closer, 'else', 'elseif', 'elif'] : [closer]) &&
    indent >= indentOf(lines[0]!, tabstop) &&
    !(starts(lastLine, [closer]) && indentOf(lastLine, tabstop) <= indent)
  );
}

/** Whether the reading found a closer on the last line. That of a tag says nothing new. */
export function endsInCloser({ fold, lastLine }: FoldFacts): boolean {
  return fold?.closed === true && !/^\s*(?:<\/|\/?>)/.test(lastLine);
}

/** The closers of what is `open`, from the last line where that has them, with any words that follow there. */
function closers(open: readonly string[], facts: FoldFacts, options: TextOptions, read: ReadLine): Piece[] {
  const last = new EditedLine(facts.lastLine, facts.count - 1);
  if (options.add_close_pattern === 'last_line') return last.pieces();
  const start = skipBlanks(last.text);
  const depth = open.findLastIndex((closer) => standsAt(last.text, start, closer)) + 1;
  if (depth === 0 && !endsInCloser(facts)) return [{ text: spell(open) }];
  if (depth === 0 && BRACKET.test(last.text)) return [{ text: spell(open) }, ellipsis(options)];

  const [outer, inner] = [spell(open.slice(0, depth)), spell(open.slice(depth))];
  const isClosedAbove = !last.text.includes(inner);
  const above = isClosedAbove ? [{ text: inner }, ellipsis(options), { text: ' ' }] : [];
  const { code, open: left } = read(last.row, open.slice(0, depth));
  const startsAsSpelled = code.startsWith(outer, start);
  const addsNothing =
    startsAsSpelled &&
    (inner === '' || isClosedAbove) &&
    /^[\s;,)\]}]*$/.test(code.slice(start + outer.length));
  if (depth === 0 || (!addsNothing && left.length === 0))
    return [...above, ...last.pieces(start, code.length)];
  return [...above, ...(startsAsSpelled ? last.pieces(start, start + outer.length) : [{ text: outer }])];
}

/** The lines inside a fold that close what its head opened and open more, as `} else {` does. */
export function jointsBelow(
  head: readonly HeadLine[],
  read: ReadLine,
  { lines, count }: FoldFacts,
): HeadLine[] {
  const indent = skipBlanks(head[0]!.code);
  const joints: HeadLine[] = [];
  let { open } = head.at(-1)!;
  for (let row = head.at(-1)!.row + 1; row < Math.min(lines.length, count - 1); row++) {
    if (skipBlanks(lines[row]!) !== indent || !standsAt(lines[row]!, indent, open.at(-1) ?? '')) continue;
    const joint = read(row, open);
    const opensMore = joint.open.length >= open.length || /[{([]$/.test(joint.code);
    if (!opensMore || joints.length === MAX_JOINTS) break;
    joints.push(joint);
    open = joint.open;
  }
  return joints;
}

/** What follows the dots: nothing if the closer is in sight anyway. */
export function closing(
  open: readonly string[],
  facts: FoldFacts,
  options: TextOptions,
  read: ReadLine,
  tabstop: number,
): Piece[] {
  const isLeftOut =
    open.length > 0 ? closesBelow(open.at(-1)!, facts, tabstop) : BRACKET.test(facts.lastLine);
  return isLeftOut ? [] : [{ text: ' ' }, ...closers(open, facts, options, read)];
}
