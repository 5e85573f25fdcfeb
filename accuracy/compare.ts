import { Document, splitLines } from '../src/core/document';
import { readFolding, sourceInput } from '../src/core/folding';
import { MAX_LEVEL, outerFirst } from '../src/core/tree';
import { SyntaxReader } from '../src/reading/syntax';
import { sourcesFor } from '../src/sources';

/** Lines from 0, the last included. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A kind of file, and who judges our reading of it. */
export interface Kind {
  readonly name: string;
  /** Whose parser says what is right. */
  readonly oracle: string;
  /** The paths of its files. */
  readonly files: RegExp;
  readonly filetype: string;
  readonly commentstring: string;
  /** The sources to fold by; the filetype's defaults if absent. */
  readonly sources?: readonly string[];
  /** The percentage below which the run fails; 99.5 if absent. */
  readonly required?: number;
}

/** One row of the table of folds. A file of `formats/` may export a list of these as `formats`. */
export interface Format extends Kind {
  /** The oracle knows all our folds of which this holds, so one that it lacks is wrong. */
  readonly knows?: (fold: { kind: string; name?: string }) => boolean;
  /** What should fold; nothing for a file that the oracle rejects. */
  expected(text: string, path: string): Span[] | undefined | Promise<Span[] | undefined>;
}

/** How many things were compared, and those that are wrong, counted from 1. */
export interface Verdict {
  readonly count: number;
  readonly wrong: readonly string[];
  /** What only we found, where that is not held against us. */
  readonly extra?: readonly string[];
}

export async function readSyntax(lines: string[], { filetype, commentstring, sources: names }: Kind) {
  const fixed = { request: {}, foldmarker: '{{{,}}}', foldnestmax: MAX_LEVEL, tabstop: 8 };
  const settings = { ...fixed, options: { sources: names }, filetype, commentstring };
  const sources = sourcesFor(settings);
  const input = sourceInput(new Document(lines), settings);
  const reader = new SyntaxReader();
  const syntax = await reader.read(input, new Set(sources.keys()), () => undefined);
  reader.dispose();
  return { ...input, syntax };
}

/** What an editor can show of the spans: those of several lines, and of those on one line the longest. */
function foldable(spans: readonly Span[]): Span[] {
  return spans
    .filter(({ start, end }) => end > start)
    .sort((a, b) => outerFirst({ ...a, kind: '' }, { ...b, kind: '' }))
    .filter((span, index, all) => span.start !== all[index - 1]?.start);
}

export async function compare(format: Format, text: string, path: string): Promise<Verdict | undefined> {
  const spans = await format.expected(text, path);
  if (!spans) return undefined;
  const input = await readSyntax(splitLines(text.replace(/\n$/, '')), format);
  const { folds } = readFolding(sourcesFor(input.settings), input);
  const expected = foldable(spans);
  const ours = new Map(folds.map((fold) => [fold.start, fold]));
  const theirs = new Set(expected.map(({ start }) => start));
  const deepest = folds.filter(({ level }) => level === MAX_LEVEL);
  const wrong: string[] = [];
  for (const { start, end } of expected) {
    const fold = ours.get(start);
    // A line cannot end one fold and start the next, and Neovim nests no deeper.
    const yields = (ours.has(end) || theirs.has(end)) && (fold?.end ?? start) === end - 1;
    if (fold?.end === end || yields || deepest.some((deep) => deep.start < start && end <= deep.end))
      continue;
    wrong.push(`${start + 1}: ends at ${end + 1}, ours ${fold ? `at ${fold.end + 1}` : 'is missing'}`);
  }
  const extra = folds.filter(
    (fold) => fold.end > fold.start && format.knows?.(fold) && !theirs.has(fold.start),
  );
  wrong.push(...extra.map(({ start, end }) => `${start + 1}: ours to ${end + 1} is extra`));
  return { count: expected.length + extra.length, wrong };
}
