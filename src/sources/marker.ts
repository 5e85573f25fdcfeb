import { isCommentedAt } from '../core/comments';
import { byLine } from '../core/scan';
import { optionsOf, type Settings, type Source, type SourceInput } from '../core/source';
import { MAX_LEVEL, type Range } from '../core/tree';
import { formatOf } from '../formats';
import type { Format, PlainText } from '../formats/format';
import { commentLeaders } from '../languages';

interface MarkerOptions {
  /** Each in the form of 'foldmarker', or as a list of its two parts. */
  readonly pairs: readonly (string | readonly [string, string])[];
}

interface Marker {
  readonly opens: boolean;
  /** The number after the marker. */
  readonly level: number | undefined;
}

interface MarkedLine {
  readonly line: number;
  readonly markers: readonly Marker[];
  /** The last of them follows a comment leader, and is in no string. */
  readonly commented: boolean;
}

const DIGITS = /\d+/y;

function readMarkers(text: string, open: string, close: string): Marker[] {
  const markers: Marker[] = [];
  let nextOpen = text.indexOf(open);
  let nextClose = text.indexOf(close);
  while (nextOpen >= 0 || nextClose >= 0) {
    const opens = nextOpen >= 0 && (nextClose < 0 || nextOpen <= nextClose);
    const after = opens ? nextOpen + open.length : nextClose + close.length;
    DIGITS.lastIndex = after;
    const digits = DIGITS.exec(text);
    markers.push({ opens, level: digits ? Number(digits[0]) : undefined });
    if (nextOpen >= 0 && nextOpen < after) nextOpen = text.indexOf(open, after);
    if (nextClose >= 0 && nextClose < after) nextClose = text.indexOf(close, after);
  }
  return markers;
}

/** A line's own level, how many folds start on it, and the next line's level, by Vim's rules. */
function levelsOf(
  markers: readonly Marker[],
  before: number,
): { own: number; starting: number; next: number } {
  let [own, starting, next] = [before, 0, before];
  for (const { opens, level } of markers) {
    if (level === 0) continue;
    if (level === undefined && opens) [own, starting, next] = [own + 1, starting + 1, next + 1];
    else if (level === undefined) next--;
    else if (opens) [own, starting, next] = [level, Math.max(level - before, 1), level];
    else [own, next] = [level, Math.min(level - 1, before)];
  }
  return { own: Math.min(own, MAX_LEVEL), starting, next: Math.max(next, 0) };
}

function markerRanges(marked: readonly MarkedLine[], lineCount: number): Range[] {
  const ranges: Range[] = [];
  const open: { start: number; numbered: boolean }[] = [];
  const closeTo = (level: number, end: number) => {
    while (open.length > Math.max(level, 0)) {
      const { start, numbered } = open.pop()!;
      // A marker still waiting for its partner must not push other sources' folds aside.
      const explicit = numbered || end < lineCount;
      ranges.push({ start, end: Math.min(end, lineCount - 1), kind: 'marker', explicit, stacks: true });
    }
  };

  let level = 0;
  marked.forEach(({ line, markers }, index) => {
    const { own, starting, next } = levelsOf(markers, level);
    closeTo(own - starting, line - 1);
    const numbered = markers.some((marker) => marker.level !== undefined);
    while (open.length < own) open.push({ start: line, numbered });
    level = next;
    // A marker on the very next line may carry a fold on.
    if (marked[index + 1]?.line !== line + 1) closeTo(level, line);
  });
  closeTo(0, lineCount);
  return ranges;
}

function splitPair(pair: string): readonly [string, string] {
  const comma = pair.indexOf(',');
  return [pair.slice(0, comma), pair.slice(comma + 1)];
}

function markerPairs(settings: Settings): string[] {
  const { pairs = [] } = optionsOf<MarkerOptions>(settings, 'marker');
  return [...new Set([settings.foldmarker, ...pairs.map(String)])];
}

/** For 'foldmarker' and each further pair, the lines that have one of its markers. */
export function markedLines({ scan, settings }: SourceInput): (readonly MarkedLine[])[] {
  const leaders = commentLeaders(settings);
  return markerPairs(settings).map((pair) => {
    const [open, close] = splitPair(pair);
    const read = (text: string, line: number) => {
      if (!text.includes(open) && !text.includes(close)) return undefined;
      const last = Math.max(text.lastIndexOf(open), text.lastIndexOf(close));
      const commented = isCommentedAt(text, last, leaders);
      return { line, markers: readMarkers(text, open, close), commented };
    };
    return scan(`marker ${pair}`, byLine(read));
  });
}

/** Beside a grammar's folds, `{{{1, 2}, …` in code must not push those aside. */
function outsideCode(marked: readonly MarkedLine[], { syntax }: SourceInput): readonly MarkedLine[] {
  const { inComment, inString } = syntax ?? {};
  const counts = ({ line, commented }: MarkedLine) =>
    !inComment || inComment(line) || (commented && !(inString?.(line) && inString(line + 1)));
  return marked.filter(counts);
}

/** Nor must a document's code, math and fields push its sections aside. */
function inPlainText(marked: readonly MarkedLine[], pair: string, plain: PlainText): readonly MarkedLine[] {
  return marked
    .map((found) => ({ ...found, markers: readMarkers(plain(found.line), ...splitPair(pair)) }))
    .filter(({ markers }) => markers.length > 0);
}

/** The document's format, if its headings fold beside the markers. */
function foldedFormat({ request, options, filetype }: Settings): Format | undefined {
  const named = (request.sources ?? options.sources)?.flat();
  return !named || named.includes('markdown') || named.includes('markup') ? formatOf(filetype) : undefined;
}

/** Markers as Vim reads them, less those that another enabled source knows to be something else. */
export const marker: Source = (input) => {
  const [pairs, format] = [markerPairs(input.settings), foldedFormat(input.settings)];
  const ranges = markedLines(input).flatMap((marked, index) => {
    if (marked.length === 0) return [];
    const counted = format
      ? inPlainText(marked, pairs[index]!, format.plainText(input))
      : outsideCode(marked, input);
    return markerRanges(counted, input.lines.length);
  });
  return { ranges };
};
