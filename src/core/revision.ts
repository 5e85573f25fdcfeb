// Changes a folding only where an edit has changed it. docs/architecture.md, "Levels", has the reasoning.
import { type Folding, mergeOffers, type Offer } from './folding';
import { type Heading, startOf } from './sections';
import type { SourceInput } from './source';
import { crossing, indexFrom, type Nested, startingIn } from './spans';
import { firstWhere, type Stretch, spliced } from './splice';

/** What takes the place of the folds and sections that start on some lines. */
export interface Revision {
  readonly stretch: Stretch;
  /** It may hold more, from outside the stretch. */
  readonly part: Folding;
}

interface Span extends Nested<Span> {
  start: number;
  end: number;
  parent: Span | undefined;
}

const treesOf = ({ folds, sections }: Folding): (readonly Span[])[] => [folds, sections];

/** Widens the lines until each span lies inside them, around them, or apart. */
function settled(folding: Folding, stretch: Stretch): Stretch {
  let { from, to } = stretch;
  for (const spans of treesOf(folding)) {
    from = crossing(spans, from).find(({ end }) => end + 1 < to)?.start ?? from;
    to = (crossing(spans, to).find(({ start }) => start >= from)?.end ?? to - 1) + 1;
  }
  return from === stretch.from && to === stretch.to ? stretch : settled(folding, { ...stretch, from, to });
}

/** Of all offers, those that start in the stretch, or that start or end one of the spans around it. */
function thinned(offers: readonly Offer[], around: readonly Span[], { from, to, shift }: Stretch): Offer[] {
  const last = to + shift;
  const edges = new Set(around.flatMap(({ start, end }) => [start, end + shift + 1]));
  const runs = [...edges].filter((line) => line < from || line > last).map((line) => [line, line] as const);
  runs.push([from, last]);
  runs.sort(([a], [b]) => a - b);
  const indexAt = (headings: readonly Heading[], line: number) =>
    firstWhere(headings, (heading) => startOf(heading) >= line);
  return offers.map(({ source, headings, ranges }) => ({
    source,
    headings: runs.flatMap(([first, last]) =>
      headings.slice(indexAt(headings, first), indexAt(headings, last + 1)),
    ),
    ranges: ranges.filter(({ start }) => (start >= from && start <= last) || edges.has(start)),
  }));
}

/** Whether the same spans as before, and no others, cross the stretch's edges. */
function fits(before: readonly Span[], part: readonly Span[], { from, to, shift }: Stretch): boolean {
  const [was, is] = [crossing(before, from), crossing(part, from)];
  return (
    was.length === is.length &&
    was.every(({ start, end }, depth) => start === is[depth]!.start && end + shift === is[depth]!.end) &&
    crossing(part, to + shift).every(({ start }) => start < from)
  );
}

function reviseAround(
  folding: Folding,
  offers: readonly Offer[],
  input: SourceInput,
  least: Stretch,
): Revision | undefined {
  const stretch = settled(folding, least);
  const around = treesOf(folding).flatMap((spans) => crossing(spans, stretch.from));
  const part = mergeOffers(thinned(offers, around, stretch), input);
  if (fits(folding.folds, part.folds, stretch) && fits(folding.sections, part.sections, stretch))
    return { stretch, part };
  if (around.length === 0) return undefined;
  const from = Math.max(...around.map(({ start }) => start));
  return reviseAround(folding, offers, input, { ...stretch, from });
}

/** The revision of the least lines that hold all changes; nothing if those reach beyond any fold around them. */
export function revise(
  folding: Folding,
  offers: readonly Offer[],
  input: SourceInput,
  changed: Stretch,
): Revision | undefined {
  // The section above may end elsewhere now.
  const above = folding.sections[indexFrom(folding.sections, changed.from) - 1];
  const from = above?.start ?? Math.max(changed.from - 1, 0);
  return reviseAround(folding, offers, input, { ...changed, from });
}

/** Puts the part's spans in their place, and moves later ones. May reuse `spans`. */
export function revised<T extends Span>(spans: T[], part: readonly T[], { from, to, shift }: Stretch): T[] {
  const [around, standIns] = [crossing<Span>(spans, from), crossing<Span>(part, from)];
  const [first, after] = [indexFrom(spans, from), indexFrom(spans, to)];
  const inside = startingIn<Span>(part, from, to + shift) as T[];
  for (const span of inside) if (span.parent === standIns.at(-1)) span.parent = around.at(-1);
  for (const span of around) span.end += shift;
  for (let index = after; shift !== 0 && index < spans.length; index++) {
    spans[index]!.start += shift;
    spans[index]!.end += shift;
  }
  return spliced(spans, first, after - first, inside);
}
