// What a markup format is, and what their readers share.
import { isBlank } from '../core/lines';
import type { Heading } from '../core/sections';
import type { SourceInput, SourceOutput } from '../core/source';
import { firstWhere } from '../core/splice';
import type { Sectioned, Spellers } from './spelling';

/** The lines from `line` to `end`, inclusive. */
export interface Span {
  readonly line: number;
  readonly end: number;
}

export interface Structure extends SourceOutput {
  /** What opens on one line and closes on another, whether it folds or not. No edit may tear one. */
  readonly blocks?: readonly Span[];
}

/** Gives a line without its code, math and fields. */
export type PlainText = (line: number) => string;

/** All that is known of one markup format. */
export interface Format {
  /** Each filetype, with the extensions by which its files are known where Neovim cannot be asked or knows none. */
  readonly filetypes: Readonly<Record<string, string>>;
  /** Whether a file is of this format, where its extension does not settle that. */
  recognises?(text: string): boolean;
  /** The sources that fold it by default, if not `markup` and `marker`. */
  readonly sources?: readonly string[];
  read(input: SourceInput): Structure;
  plainText(input: SourceInput): PlainText;
  /** What may end a title, and is no part of its name. */
  readonly attributes?: RegExp;
  /** Without it, a rank is spelled as that many of the heading's symbol. */
  spellers?(text: Sectioned): Spellers;
  /** Whether the format's own parser wants a blank line above a heading, even where ours does without. */
  wantsBlankLines?(filetype: string): boolean;
  /** Lines that stay with the text above them, such as a heading's label: straight below it, and after a gap. */
  readonly clinging?: readonly [below: RegExp, apart?: RegExp];
  /** The lines straight below a first title of rank 1 are the document's header. */
  readonly hasHeader?: boolean;
  /** Why no heading may skip a rank. */
  readonly noSkippedRanks?: string;
}

export interface Delimiter {
  readonly line: number;
  readonly name: string;
  readonly opens: boolean;
}

/**
 * Pairs each closer with the innermost opener of its name, and gives the pairs outer first. Whatever is still
 * open in between was never closed, so the pairs nest.
 */
export function nestedPairs<T extends Delimiter>(
  delimiters: readonly T[],
): (Span & { opener: T; closer: T })[] {
  const closers = new Map<T, T>();
  const open: T[] = [];
  const counts = new Map<string, number>();
  const count = ({ name }: T, by: number) => counts.set(name, (counts.get(name) ?? 0) + by);
  for (const delimiter of delimiters) {
    if (delimiter.opens) {
      open.push(delimiter);
      count(delimiter, 1);
    } else if (counts.get(delimiter.name)) {
      while (open.at(-1)!.name !== delimiter.name) count(open.pop()!, -1);
      closers.set(open.pop()!, delimiter);
      count(delimiter, -1);
    }
  }
  return delimiters.flatMap((opener) => {
    const closer = closers.get(opener);
    return closer ? [{ line: opener.line, end: closer.line, opener, closer }] : [];
  });
}

/** Ends each heading's section with the container around it. Containers nest, and `end` is their last content. */
export function bounded<T extends Heading>(
  headings: readonly T[],
  containers: readonly Span[],
): readonly T[] {
  if (containers.length === 0) return headings;
  const all = headings.slice();
  const below = (line: number) => firstWhere(headings, (heading) => heading.line > line);
  const open: Span[] = [];
  let next = 0;
  // Containers come by their first lines, so a heading above the next one is in the innermost that is open.
  const boundUpTo = (stop: number) => {
    for (; open.length > 0 && next < stop; next++) {
      const heading = headings[next]!;
      while (open.length > 0 && open.at(-1)!.end < heading.line) open.pop();
      if (open.length > 0) all[next] = { ...heading, scope: open.length, limit: open.at(-1)!.end };
    }
    next = stop;
  };
  for (const container of containers) {
    boundUpTo(below(container.line));
    while (open.length > 0 && open.at(-1)!.end <= container.line) open.pop();
    open.push(container);
  }
  boundUpTo(headings.length);
  return all;
}

/** Whether the line is in one of the spans, which are in order and do not nest. */
export function isWithin(spans: readonly Span[], line: number): boolean {
  return (spans[firstWhere(spans, (span) => span.end >= line)]?.line ?? Infinity) <= line;
}

/** How far inline code or math is followed through its paragraph. Both keep the regexes' time in bounds. */
const REACH_LINES = 10;
const REACH_CHARS = 20_000;

export const TEX_MATH = /\\[([][\s\S]{0,500}?\\[)\]]|\\begin\{[\s\S]{0,2000}?\\end\{[^}]{0,200}\}/;

/** A regex for `outside`: inline code and math, and the comments and escapes in which neither opens. */
export function inlineSyntax(kept: readonly RegExp[], literal: readonly RegExp[]): RegExp {
  const anyOf = (regexes: readonly RegExp[]) => regexes.map(({ source }) => source).join('|');
  return new RegExp(`(?<kept>${anyOf(kept)})|${anyOf(literal)}`, 'gim');
}

/** Blanks the literal blocks, and what the global regex `inline` matches. */
export function outside(lines: readonly string[], literals: readonly Span[], inline: RegExp): PlainText {
  const continues = (line: number) => !isBlank(lines[line] ?? '') && !isWithin(literals, line);
  return (line) => {
    if (!continues(line)) return '';
    let [first, last] = [line, line];
    while (line - first < REACH_LINES && continues(first - 1)) first--;
    while (last - line < REACH_LINES && continues(last + 1)) last++;
    const paragraph = lines.slice(first, last + 1).map((text) => text.slice(0, REACH_CHARS));
    const blanked = paragraph.join('\n').replace(inline, (match, ...rest) => {
      return rest.at(-1)?.kept ? match : match.replace(/[^\n]+/g, ' ');
    });
    return blanked.split('\n')[line - first]!;
  };
}
