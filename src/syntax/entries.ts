import type { Entry } from '../core/entries';
import { indexFrom } from '../core/spans';
import { FAR, firstWhere, spliced } from '../core/splice';
import { outerFirst } from '../core/tree';
import type { Definition, Item, Rows } from '../languages/item';

/** How a list of items came from the one before it. */
export interface Revision extends Rows {
  readonly shift: number;
  /** No item of either list depends on more lines. */
  readonly longest: number;
  /** The definitions that were dropped, on their old lines, and those that were found in their place. */
  readonly lost: readonly Item[];
  readonly found: readonly Item[];
}

/** What entries are made of. */
export interface Material {
  readonly items: readonly Item[];
  /** The lines of comments that belong to no definition: headings, markers and the like. */
  readonly alone: ReadonlySet<number>;
}

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

interface Placed extends Writable<Omit<Entry, 'parent'>> {
  parent: Placed | undefined;
  defines: Definition;
  /** Among the items of its list. */
  index: number;
}

/** All that a definition's own node tells. */
function ownFacts({ start: line, end, defines }: Item) {
  const { kind, head, body, closed, endColumn } = defines!;
  const bodyEnd = closed ? end - 1 : end;
  return {
    kind,
    head: line + head,
    line,
    body: Math.min(line + body, end + 1),
    bodyEnd,
    end,
    endColumn,
    defines: defines!,
  };
}

function entryOf(item: Item): Placed {
  const { kind, head, line, body, bodyEnd, end, endColumn, defines } = ownFacts(item);
  const [name, start, level, index] = ['', line, 1, 0];
  return {
    name,
    kind,
    start,
    head,
    line,
    body,
    bodyEnd,
    end,
    endColumn,
    level,
    parent: undefined,
    defines,
    index,
  };
}

function move(entry: Placed, by: number): void {
  entry.start += by;
  entry.head += by;
  entry.line += by;
  entry.body += by;
  entry.bodyEnd += by;
  entry.end += by;
}

/** The first line of the comments and attributes that stand straight above `top`, and below `floor`. */
function leadStart({ items, alone }: Material, top: number, floor: number): number {
  let start = top;
  for (let index = indexFrom(items, top) - 1; index >= 0 && items[index]!.start > floor; index--) {
    const above = items[index]!;
    if (!above.isLead || above.end >= start) continue;
    if (above.end < start - 1 || (above.start === above.end && alone.has(above.start))) break;
    start = above.start;
  }
  return start;
}

const holds = (outer: Placed, inner: Placed) => outer.end > inner.line || outer.end >= inner.end;

/** Sets all that depends on the entries before it. */
function place(entry: Placed, previous: Placed | undefined, material: Material): void {
  let parent = previous;
  let sibling: Placed | undefined;
  while (parent && !holds(parent, entry)) [sibling, parent] = [parent, parent.parent];
  entry.parent = parent;
  entry.level = (parent?.level ?? 0) + 1;
  // Only what was mended by its indentation can run past its parent.
  if (parent && entry.end > parent.end)
    Object.assign(entry, {
      end: parent.end,
      bodyEnd: parent.end,
      body: Math.min(entry.body, parent.end + 1),
    });

  const { name, top, head, place } = entry.defines;
  if (place) entry.index = place.skipped + (place.follows && sibling ? sibling.index + 1 : 0);
  entry.name = name ?? String(entry.index);
  const floor = sibling?.end ?? parent?.line ?? -1;
  entry.start = leadStart(material, Math.min(Math.max(entry.line + top, floor + 1), entry.line), floor);
  entry.head = Math.max(entry.line + head, entry.start);
}

/** The entries whose names stand on these rows. Of several on one line, the outermost serves. */
function entriesIn(items: readonly Item[], { first, last }: Rows): Placed[] {
  const entries: Placed[] = [];
  for (let index = indexFrom(items, first); index < items.length && items[index]!.start <= last; index++) {
    const item = items[index]!;
    if (item.defines && item.start !== entries.at(-1)?.line) entries.push(entryOf(item));
  }
  return entries;
}

/** Equal where later items of a list keep their index. */
const numbering = (entries: readonly Placed[]) =>
  entries
    .flatMap(({ level, defines: { place } }) => (place ? [level, place.follows, place.skipped] : []))
    .join();

/** A text's entries. They are made when first asked for, and from then on revised where the text changes. */
export class Entries {
  private entries: Placed[] | undefined;
  private material: Material | undefined;

  /** Takes the next reading. With a revision, its items must be in order. */
  follow(material: Material, revision?: Revision): void {
    this.material = material;
    this.entries = this.entries && revision && this.revised(this.entries, material, revision);
  }

  /** Valid until the next `follow`, which changes them in place. */
  all(): readonly Entry[] {
    if (this.entries || !this.material) return this.entries ?? [];
    const items = this.material.items.filter((item) => item.defines ?? item.isLead).sort(outerFirst);
    const material = { ...this.material, items };
    const entries = entriesIn(items, { first: 0, last: FAR });
    for (const [index, entry] of entries.entries()) place(entry, entries[index - 1], material);
    this.entries = entries;
    return entries;
  }

  private revised(old: Placed[], material: Material, revision: Revision): Placed[] {
    const { shift, lost, found } = revision;
    let { first, last } = revision;
    const indexAt = (line: number) => firstWhere(old, (entry) => entry.line >= line);
    const linesOf = (items: readonly Item[]) => new Set(items.map(({ start }) => start));
    const [before, after] = [linesOf(lost), linesOf(found)];
    for (const line of before) {
      if (!after.has(line)) first = Math.min(first, line);
      if (line >= revision.first) last = Math.max(last, line + shift);
    }
    for (const line of after) {
      if (!before.has(line)) first = Math.min(first, line);
      last = Math.max(last, line);
    }

    // Those around the change stay the same objects, so that what they hold need not be touched.
    let until = last;
    const around = [...after].filter((line) => line < first).sort((a, b) => a - b);
    for (const line of around) {
      const index = indexAt(line);
      const entry = old[index]!;
      const [now] = entriesIn(material.items, { first: line, last: line });
      if (now!.end !== entry.end + shift) until = Math.max(until, now!.end, entry.end + shift);
      place(Object.assign(entry, now), old[index - 1], material);
    }

    const from = indexAt(first);
    const dropped = old.slice(from, Math.max(from, indexAt(last - shift + 1)));
    const fresh = entriesIn(material.items, { first, last });
    for (const { end } of dropped) until = Math.max(until, end + shift);
    for (const { end } of fresh) until = Math.max(until, end);
    const entries = spliced(old, from, dropped.length, fresh);
    let next = from + fresh.length;
    if (shift !== 0) for (let index = next; index < entries.length; index++) move(entries[index]!, shift);
    for (let index = from; index < next; index++) place(entries[index]!, entries[index - 1], material);
    if (numbering(dropped) !== numbering(fresh)) until = Infinity;
    // One past the change is placed too: its lead may lie in the change.
    for (; next < entries.length && (next === 0 || entries[next - 1]!.line <= until); next++)
      place(entries[next]!, entries[next - 1], material);
    return entries;
  }
}
