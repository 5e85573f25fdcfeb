import type { Entry } from '../core/entries';
import { indexFrom } from '../core/spans';
import type { Range } from '../core/tree';

/** The ranges with each entry's fold starting at its lead. An entry of one line gets a fold if it has a lead. */
export function withLeads(
  ranges: readonly Range[],
  entries: readonly Entry[],
  lines: readonly string[],
): Range[] {
  const led = entries.filter(({ start, line }) => start < line);
  const names = new Map(led.map((entry) => [entry.line, entry]));
  const own = new Map<Entry, Range>();
  const others: Range[] = [];
  for (const range of ranges) {
    const entry = names.get(range.start);
    if (entry && range.end <= entry.end) {
      if (range.end > (own.get(entry)?.end ?? -1)) own.set(entry, range);
      continue;
    }
    // A run of comments may end in a lead.
    const next = range.kind === 'comment' ? led[indexFrom(led, range.start + 1)] : undefined;
    others.push(next && next.start <= range.end ? { ...range, end: next.start - 1 } : range);
  }
  const wholes = led.map((entry) => {
    const { start, line, bodyEnd, end, kind, name } = entry;
    const fold = own.get(entry);
    const hasBody = fold && fold.end >= bodyEnd;
    return { ...(hasBody ? fold : { end, kind, name }), start, title: lines[line]!, titleRow: line - start };
  });
  return [...wholes, ...others];
}
