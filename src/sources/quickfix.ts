import { optionsOf, type Source, type SourceInput } from '../core/source';
import type { Range } from '../core/tree';
import { gapsBetween } from './search';

/** An entry with no file continues the one before it, and may be left out if it has no more to say. */
interface Entry {
  readonly line: number;
  readonly file?: string;
  readonly type?: string;
  readonly valid?: boolean;
  readonly text?: string;
}

const CONTEXT_LINES = 2;

export function entriesOf({ reported }: SourceInput): readonly Entry[] {
  return (reported?.quickfix ?? []) as readonly Entry[];
}

/** From the entry's type, or from its text where 'errorformat' gave it none. */
export function severityOf({ type, valid, text = '' }: Entry): 'error' | 'warning' | undefined {
  const word = type || (valid ? /\b(error|warning)\b/i.exec(text)?.[1] : undefined);
  return ({ e: 'error', w: 'warning' } as const)[word?.[0]?.toLowerCase() as 'e' | 'w'];
}

/** What gcc prints above a diagnostic, to say where it is. 'errorformat' gives such a line no file. */
const LEAD_IN =
  /^(?:\S.*?: (?:In|At) [a-z].{0,9999}:$|In file included from |\s+from \S.*:\d+[,:]$|\s+inlined from |In (?:member )?function )/s;

/** The entries, with each lead-in given to the file of the diagnostic below it. */
function withLeadIns(entries: readonly Entry[]): Entry[] {
  let below: string | undefined;
  const filed = entries.toReversed().map((entry) => {
    const leads = !entry.valid && LEAD_IN.test(entry.text ?? '');
    below = entry.file ?? (leads ? below : undefined);
    return below === entry.file ? entry : { ...entry, file: below };
  });
  return filed.reverse();
}

/** One range for each run of entries under one path, at each depth. */
function groupByPath(
  entries: readonly Entry[],
  count: number,
  pathOf: (file: string) => string[],
  kind: string,
): Range[] {
  const ranges: Range[] = [];
  const open: { title: string; start: number }[] = [];
  const closeTo = (depth: number, end: number) => {
    while (open.length > depth) ranges.push({ ...open.pop()!, end, kind, stacks: true });
  };
  for (const { file, line } of entries) {
    if (file === undefined) continue;
    const path = pathOf(file);
    let depth = 0;
    while (depth < path.length && open[depth]?.title === path[depth]) depth++;
    closeTo(depth, line - 1);
    for (const title of path.slice(depth)) open.push({ title, start: line });
  }
  closeTo(0, count - 1);
  // Of a folder and its only child, which span the same lines, the child says more.
  return ranges.filter(
    ({ start, end }, index) => start !== ranges[index - 1]?.start || end !== ranges[index - 1]?.end,
  );
}

function foldersOf(file: string): string[] {
  const folders = [...file.matchAll(/(?<=.)[/\\]/g)].map(({ index }) => file.slice(0, index + 1));
  return [...folders, file];
}

function byMake(entries: readonly Entry[], count: number): Range[] {
  const ranges: Range[] = [];
  const open: { title: string; start: number }[] = [];
  for (const { text = '', line } of entries) {
    const [, verb, title = ''] = /(Entering|Leaving) directory [`'‘"]?(.*?)['’"]?$/s.exec(text) ?? [];
    if (verb === 'Entering') open.push({ title, start: line });
    else if (verb && open.length > 0) ranges.push({ ...open.pop()!, end: line, kind: 'directory' });
  }
  return ranges.concat(open.map((entered) => ({ ...entered, end: count - 1, kind: 'directory' })));
}

function bySeverity(entries: readonly Entry[], count: number): Range[] {
  const serious = entries.filter(severityOf).map((entry) => entry.line);
  const gaps = (context: number) => gapsBetween(serious, count, context, 'context');
  return serious.length > 0 ? gaps(0).concat(gaps(CONTEXT_LINES)) : gaps(0);
}

/** Quickfix and location lists, by their entries and not by how they are drawn. */
export const quickfix: Source = (input) => {
  const [entries, count] = [entriesOf(input), input.lines.length];
  const { by = 'file' } = optionsOf<{ by: string }>(input.settings, 'quickfix');
  if (by === 'make') return { ranges: byMake(entries, count) };
  if (by === 'severity') return { ranges: bySeverity(entries, count) };
  return {
    ranges: groupByPath(withLeadIns(entries), count, by === 'file' ? (file) => [file] : foldersOf, by),
  };
};
