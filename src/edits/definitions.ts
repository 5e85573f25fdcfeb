// `move-up` and `move-down` on a definition, or on a key of data.
import { DIVIDER } from '../core/asides';
import { commentStyles } from '../core/comments';
import type { Entry } from '../core/entries';
import { indentOf, isBlank } from '../core/lines';
import { spanAt, spansAt, startingIn } from '../core/spans';
import { languageOf } from '../languages';
import type { Change } from './change';
import { afterOperations, type Operation } from './operations';
import { headedIn, type Where } from './picked';
import { groupsFor, type Piece, swapSpans } from './swap';
import type { Text } from './text';

type Group = readonly Entry[];

/** The entries that a move is about; none where it is about sections. */
export function pickedEntries(text: Text, { line, range, closedFrom = line }: Where): Entry[] {
  const entries = text.syntax?.entries() ?? [];
  if (range) {
    if (headedIn(text, range).length > 0) return [];
    const named = entries.filter((entry) => entry.line >= range[0] && entry.line <= range[1]);
    const inside = new Set(named);
    return named.filter(({ parent }) => !parent || !inside.has(parent));
  }
  // A closed fold stands for the outermost thing that it hides, wherever in it the cursor is.
  const isHidden = (row: number) => closedFrom < line && row >= closedFrom;
  const around = spansAt(entries, line);
  const closed = around.find((entry) => isHidden(entry.line));
  const entry = closed ?? around.at(-1);
  const sections = spansAt(text.sections, line);
  if (!entry || sections.some(({ start }) => isHidden(start) && start < entry.start)) return [];
  return closed || line < entry.body || sections.length === 0 ? [entry] : [];
}

/** Those with the same parent, indentation and section. */
function siblingsOf(own: Entry, { syntax, sections, lines, settings }: Text): Entry[] {
  const entries = syntax!.entries();
  const { parent } = own;
  const indent = ({ head }: Entry) => indentOf(lines[head]!, settings.tabstop);
  const section = ({ line }: Entry) => spanAt(sections, line);
  const near = parent ? startingIn(entries, parent.start, parent.end + 1) : entries;
  return near.filter(
    (entry) => entry.parent === parent && indent(entry) === indent(own) && section(entry) === section(own),
  );
}

/** The siblings in the groups that move as one: each alone, or with its overloads. */
function unitsOf(siblings: readonly Entry[], { settings }: Text): Group[] {
  const { overloads } = languageOf(settings.filetype)?.definitions ?? {};
  const units: Entry[][] = [];
  for (const entry of siblings) {
    const above = units.at(-1);
    if (overloads && entry.kind === 'function' && above?.[0]?.name === entry.name) above.push(entry);
    else units.push([entry]);
  }
  return units;
}

/** Why two siblings that follow each other cannot change places, as far as their lines tell. */
function obstacle(upper: Entry, lower: Entry, { lines, settings, syntax }: Text): string | undefined {
  if (upper.end >= lower.start) return `"${upper.name}" and "${lower.name}" share a line`;
  const indent = indentOf(lines[upper.head]!, settings.tabstop);
  const leaders = [...commentStyles(settings.commentstring).map(({ leader }) => leader), '#'];
  const leaves = (text: string) =>
    !isBlank(text) &&
    indentOf(text, settings.tabstop) < indent &&
    !leaders.some((leader) => text.trimStart().startsWith(leader));
  const parts = ({ start, end }: { start: number; end: number }) =>
    (start < upper.start && end >= upper.end && end < lower.start) ||
    (start > upper.end && start < lower.start && end >= lower.end);
  const between = lines.slice(upper.end + 1, lower.start);
  const areApart = between.some((text) => leaves(text) || DIVIDER.test(text)) || syntax!.ranges.some(parts);
  return areApart ? `"${upper.name}" and "${lower.name}" are not in the same block` : undefined;
}

/** Why these pieces must keep their order. */
function dependence(pieces: readonly Piece[], { lines, settings }: Text): string | undefined {
  const needs = languageOf(settings.filetype)?.definitions?.needs;
  const edges = pieces.flatMap(({ start, size }) => [start, start + size]);
  // What stands between the pieces stays, so each cut has lines that pass each other.
  const cuts = needs ? edges.slice(1, -1) : [];
  for (const cut of cuts) {
    const needed = needs!(lines.slice(cut, edges.at(-1)).join('\n'), lines.slice(edges[0], cut).join('\n'));
    if (needed) return `${needed} must stay above what uses it`;
  }
  return undefined;
}

/** Blank lines stay where they are, so a value that may hold some cannot move among them. */
function blanksInValue(entries: Group, { lines, settings }: Text): string | undefined {
  const { keepsBlanks } = languageOf(settings.filetype)?.definitions ?? {};
  if (!keepsBlanks || !entries.some(({ end }) => isBlank(lines[end + 1] ?? 'end'))) return undefined;
  const keeper = entries.find(({ line, end }) =>
    lines.slice(line, end + 1).some((text) => keepsBlanks.test(text)),
  );
  return keeper && `That would change the blank lines that "${keeper.name}" holds`;
}

/** A separator belongs to its place in a list, and not to the entry that stands there. */
function mendedCommas(
  before: readonly Entry[],
  after: readonly Entry[],
  lines: readonly string[],
): Operation[] {
  const restOf = ({ end, endColumn }: Entry) => lines[end]!.slice(endColumn ?? Infinity);
  const separatorOf = (entry: Entry) => /^\s*[,;]/.exec(restOf(entry))?.[0] ?? '';
  return after.flatMap((entry, place): Operation[] => {
    const [own, wanted] = [separatorOf(entry), separatorOf(before[place]!)];
    if (own === wanted || (own + wanted).includes(';') || entry.endColumn === undefined) return [];
    const rest = restOf(entry);
    const suffix = wanted + rest.slice(own.length);
    return [{ op: 'ends', line: entry.end, head: 0, prefix: '', tail: Buffer.byteLength(rest), suffix }];
  });
}

/** The entries' lines as a text, with each line named by `rowOf`, in an order that no move changes. */
function shapeOf(entries: readonly Entry[], rowOf: (line: number) => number): string {
  // The last line of an entry that ends with its last child is another one after a move.
  const holdsMore = new Set(entries.map(({ parent }) => parent));
  return entries
    .map((entry) =>
      [entry.line, entry.start, holdsMore.has(entry) ? entry.line : entry.end].map(rowOf).concat(entry.level),
    )
    .sort((a, b) => a[0]! - b[0]!)
    .join(' ');
}

/** Moves sibling entries, with their leads, past `by` others. What stands between the entries stays. */
export async function moveEntries(text: Text, where: Where, picked: Group, by: number): Promise<Change> {
  const { lines, syntax } = text;
  const siblings = siblingsOf(picked[0]!, text);
  if (!picked.every((entry) => siblings.includes(entry))) return 'The entries in the range are not siblings';
  const units = unitsOf(siblings, text);
  const movingUnits = units.filter((unit) => unit.some((entry) => picked.includes(entry)));
  const moving = movingUnits.flat();
  const groups = groupsFor(movingUnits, units, by)?.map((group) => group.flat());
  if (!groups) return `Nothing ${by < 0 ? 'above' : 'below'} "${moving[0]!.name}" to move past`;
  const pieces = groups.map((group) => ({
    start: group[0]!.start,
    size: group.at(-1)!.end - group[0]!.start + 1,
  }));
  const involved = groups.flat();
  const refusal =
    involved
      .slice(1)
      .map((lower, index) => obstacle(involved[index]!, lower, text))
      .find(Boolean) ??
    dependence(pieces, text) ??
    blanksInValue(involved, text);
  if (refusal) return refusal;

  const rotate = <T>(list: readonly T[]) =>
    by < 0 ? [list.at(-1)!, ...list.slice(0, -1)] : [...list.slice(1), list[0]!];
  const lasts = groups.map((group) => group.at(-1)!);
  const { operations: swaps, spans } = swapSpans(pieces, by < 0);
  const operations = [...mendedCommas(lasts, rotate(lasts), lines), ...swaps];

  const [top, bottom] = [involved[0]!.start, involved.at(-1)!.end];
  const origins = afterOperations(Array.from(lines.keys(), String), swaps).map(Number);
  const trial = await syntax!.tryOut(afterOperations(lines, operations));
  if (trial.hasMoreErrors) return 'That would no longer parse';
  if (shapeOf(trial.entries, (line) => origins[line]!) !== shapeOf(syntax!.entries(), Number))
    return 'That would change what belongs to an entry';

  const own = spans.at(by > 0 ? -1 : 0)!;
  const offset = where.range ? 0 : where.line - moving[0]!.start;
  return {
    operations,
    line: own.start + offset,
    shuffled: [top, bottom],
    subject: [own.start, own.start + own.size - 1],
  };
}
