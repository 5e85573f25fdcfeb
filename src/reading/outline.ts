// The outline: a text's sections and definitions as one list of entries.
import type { Entry } from '../core/entries';
import { lastNonBlank } from '../core/lines';
import type { Heading, Section } from '../core/sections';
import type { Settings, SourceInput } from '../core/source';
import { startingIn } from '../core/spans';
import type { Fold } from '../core/tree';
import { formatOf } from '../formats';

export interface OutlineEntry extends Entry {
  readonly parent: OutlineEntry | undefined;
  /** A section's. */
  readonly heading?: Heading;
  readonly source?: string;
}

/** In line order, parents first. No two siblings share a line. */
export type Outline = readonly OutlineEntry[];

type Placed = { -readonly [Field in keyof OutlineEntry]: OutlineEntry[Field] };

const TAIL_LENGTH = 300;

/** A heading's title without its attributes, or the fold marker at its end. */
export function nameOf({ title }: Heading, { filetype, foldmarker }: Settings): string {
  const tail = title.slice(-TAIL_LENGTH);
  const marker = tail.lastIndexOf(foldmarker.slice(0, foldmarker.indexOf(',')));
  const isMarked = marker >= 0 && /^\d*$/.test(tail.slice(marker + foldmarker.indexOf(',')));
  const cut = isMarked ? marker : (formatOf(filetype)?.attributes?.exec(tail)?.index ?? tail.length);
  return title.slice(0, title.length - tail.length + cut).trimEnd() || title;
}

function fromSection({ heading, source, start, end }: Section, { lines, settings }: SourceInput): Placed {
  const { line: head, end: headEnd = head, overlined } = heading;
  return {
    name: nameOf(heading, settings),
    kind: 'section',
    start,
    head,
    line: overlined ? head + 1 : head,
    body: headEnd + 1,
    bodyEnd: lastNonBlank(lines, start, end),
    end,
    level: 0,
    parent: undefined,
    heading,
    source,
  };
}

function endAt(entry: Placed, end: number): void {
  entry.end = Math.max(Math.min(entry.end, end), entry.line);
  entry.bodyEnd = Math.min(entry.bodyEnd, entry.end);
}

/** Nests both lists in each other. Where two entries would cross, a section gives way to a definition. */
export function outlineOf(
  sections: readonly Section[],
  definitions: readonly Entry[],
  input: SourceInput,
): Outline {
  const entries = sections
    .map((section) => fromSection(section, input))
    .concat(definitions.map((entry) => ({ ...entry, parent: undefined })));
  entries.sort((a, b) => a.start - b.start);
  const open: { entry: Placed; ownLevel: number }[] = [];
  for (const entry of entries) {
    const holds = ({ entry: outer, ownLevel }: (typeof open)[number]) => {
      if (outer.end < entry.start) return false;
      return entry.heading || (outer.heading ? outer.end >= entry.end : ownLevel < entry.level);
    };
    while (open.length > 0 && !holds(open.at(-1)!)) endAt(open.pop()!.entry, entry.start - 1);
    entry.parent = open.at(-1)?.entry;
    endAt(entry, entry.parent?.end ?? Infinity);
    entry.level = open.push({ entry, ownLevel: entry.level });
  }
  return entries;
}

/** The line that a jump to an entry lands on. */
export const stopOf = (entry: OutlineEntry) => (entry.heading ? entry.head : entry.line);

/** The fold that hides an entry's body, whichever source gave it. */
export function foldOf(entry: OutlineEntry, folds: readonly Fold[]): Fold | undefined {
  const { heading, start, line, body, bodyEnd } = entry;
  if (heading) {
    // Without `fold_heading`, it starts in the body.
    return startingIn(folds, start, body + 1).find(
      ({ kind, title }) => kind === 'section' && title === heading.title,
    );
  }
  return startingIn(folds, start, Math.max(body, line + 1)).find(
    ({ kind, end }) =>
      kind !== 'section' && kind !== 'comment' && end >= Math.max(line, Math.min(body, bodyEnd)),
  );
}

/** The entries that folds stand for. */
export function entriesByFold(outline: Outline, folds: readonly Fold[]): Map<Fold, OutlineEntry> {
  const entries = new Map<Fold, OutlineEntry>();
  for (const entry of outline) {
    const fold = foldOf(entry, folds);
    if (fold && !entries.has(fold)) entries.set(fold, entry);
  }
  return entries;
}

/** Whether an entry is a key or an item of data. */
export const isData = ({ kind }: Entry) => kind !== 'section' && kind !== 'function' && kind !== 'class';
