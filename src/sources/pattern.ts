import { optionsOf, type Source } from '../core/source';
import type { Range } from '../core/tree';
import { pairedRanges } from './pairing';

/** `:Fold`: each match ends the last fold and starts the next; pairs of other matches fold inside those. */
export const pattern: Source = ({ lines, marks, settings }) => {
  const matching = (rule: string) => (marks?.[`pattern.${rule}`] ?? []).map((mark) => mark.line);
  const markers = new Set([...matching('marker_start'), ...matching('marker_stop')]);
  const starts = new Set(matching('start').filter((line) => settings.request.regex || !markers.has(line)));
  const prefixes = new Set(matching('prefix'));

  const ranges: Range[] = [];
  let open: { start: number; match: number } | undefined;
  let free = 0;
  const close = (end: number) => {
    if (open) ranges.push({ start: open.start, end, kind: 'pattern', title: lines[open.match] });
    open = undefined;
  };
  for (const line of [...new Set([...starts, ...matching('stop')])].sort((a, b) => a - b)) {
    let start = line;
    while (start > free && prefixes.has(start - 1)) start--;
    close(starts.has(line) ? start - 1 : line);
    if (starts.has(line)) open = { start, match: line };
    free = line + 1;
  }
  close(lines.length - 1);

  const subfolds = (rule: string) => {
    const boundaries = (end: string) =>
      matching(`${rule}_${end}`).map((line) => ({ line, opens: end === 'start' }));
    const pairs = pairedRanges([...boundaries('start'), ...boundaries('stop')], 'block');
    return pairs
      .filter(({ start }) => !starts.has(start))
      .map((range) => ({ ...range, explicit: rule === 'marker' }));
  };
  const wanted = optionsOf<{ subfolds: boolean }>(settings, 'pattern').subfolds ?? true;
  return { ranges: wanted ? ranges.concat(subfolds('nested'), subfolds('marker')) : ranges };
};
