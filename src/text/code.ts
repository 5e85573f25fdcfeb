import { commentStyles } from '../core/comments';
import { languageOf } from '../languages';
import { defaultPairs, readClosers } from './closers';
import { closing, endsInCloser, jointsBelow } from './closing';
import { ellipsis } from './dim';
import type { FoldFacts, Piece, TextOptions, WindowFacts } from './facts';
import { joined, nextPart, type ReadLine, runsOn, wrappedHead } from './head';
import { firstKeys, isJson, isNameless } from './json';
import { counted, type EditedLine, saysSomething } from './line';
import { tagText } from './tag';

/** Reads the fold's first lines, and its last. */
function reader(
  { lines, lastLine }: FoldFacts,
  first: number,
  options: TextOptions,
  window: WindowFacts,
): ReadLine {
  const styles = commentStyles(window.commentstring);
  const pairs = options.matchup_patterns ?? defaultPairs(window.filetype);
  return (row, before) => {
    const text = lines[row] ?? lastLine;
    const inBlockComment =
      row > first && styles.some(({ trailer }) => trailer) && /^\s*\*(\s|\/|$)/.test(text);
    const { open, codeEnd } = readClosers(inBlockComment ? '' : text, pairs, styles, before);
    return { row, code: text.slice(0, codeEnd), open };
  };
}

/** A fold of code as one line: its head from `row` on, and with `add_close_pattern` its end. */
export function codeText(
  row: number,
  lineAt: (row: number) => EditedLine,
  facts: FoldFacts,
  options: TextOptions,
  window: WindowFacts,
  joins: boolean,
): Piece[] {
  const { lines, fold } = facts;
  const read = reader(facts, row, options, window);
  const top = read(0, []);
  const isWordless = top.code !== '' && !saysSomething(top.code) && !fold?.titleRow;
  if (isWordless && top.code.endsWith('<>')) return lineAt(0).pieces();

  const showsJson = joins && isJson(window.filetype);
  const keepsBrackets = showsJson && isNameless(facts);
  const closes = options.add_close_pattern || keepsBrackets;
  // Alone, the first words inside a bare `) : (` would pose as its head.
  const showsTop = row > 0 && isWordless && !keepsBrackets && (closes || !/^\s*[[{(]+$/.test(top.code));
  const first = keepsBrackets ? top : read(row, showsTop ? top.open : []);
  const wraps = joins && !showsTop;

  const isData = ['xml', 'html'].includes(languageOf(window.filetype)?.name ?? '');
  const tag = wraps && tagText(first, read, lineAt, lines, { isData, ellipsis: ellipsis(options) });
  if (tag) return tag;

  const head = wraps ? wrappedHead(first, read, facts) : [first];
  if (closes) head.push(...nextPart(head.at(-1)!, read, facts));
  const last = head.at(-1)!;
  const pieces = [...(showsTop ? [...lineAt(0).pieces(), { text: ' ' }] : []), ...joined(head, lineAt)];
  const comment = lineAt(first.row).pieces(first.code.length || undefined);
  if (!closes) return [...pieces, ...comment];
  const hasCloser = last.open.length > 0 || (endsInCloser(facts) && last.row < facts.count - 1);
  if (!hasCloser) return [...pieces, ...(runsOn(last, facts) ? [ellipsis(options)] : []), ...comment];

  const joints = jointsBelow(head, read, facts);
  for (const joint of joints) pieces.push(ellipsis(options), { text: ' ' }, ...joined([joint], lineAt));
  const isObject = showsJson && first.code.endsWith('{') && joints.length === 0;
  const keys = isObject ? firstKeys(first.row, lineAt, facts) : undefined;
  const items = showsJson && facts.items !== undefined && { text: ` ${counted(facts.items, 'item')}` };
  const inside = keys?.complete ? [] : [{ ...ellipsis(options), ...items }];
  const end = closing((joints.at(-1) ?? last).open, facts, options, read, window.tabstop);
  return [...pieces, ...(keys?.pieces ?? []), ...inside, ...end, ...comment];
}
