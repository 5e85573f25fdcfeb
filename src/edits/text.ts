import { isBlank, lastNonBlank } from '../core/lines';
import type { Section } from '../core/sections';
import type { SourceInput } from '../core/source';
import { formatOf } from '../formats';
import type { Span } from '../formats/format';
import { markupFormat } from '../formats/markup';

/** A document as edits see it. */
export interface Text extends SourceInput {
  readonly sections: readonly Section[];
}

/** The name of the markup that the section is written in, else of its source. */
export function languageOf({ source }: Section, { settings }: Text): string {
  return (source === 'markup' && markupFormat(settings.filetype)) || source;
}

/** Whether the format's own parser wants a blank line above a heading, even where ours does without. */
export function wantsBlankLines(section: Section, text: Text): boolean {
  const language = languageOf(section, text);
  if (language === 'markdown') return /\b(?:pandoc|quarto|rmd)\b/.test(text.settings.filetype);
  return language === 'asciidoc' || language === 'rst';
}

export function blocksOf({ source }: Section, text: Text): readonly Span[] {
  return formatOf(text.settings.filetype, source)?.read(text).blocks ?? [];
}

const MODELINE = /(?:^|\s)vim?:\s*(?:set?\s|\w+[=:])/;

/** The last non-blank line up to `end`. A modeline at the end of the file is no section's. */
export function contentEnd(lines: readonly string[], start: number, end: number): number {
  const last = lastNonBlank(lines, start, end);
  const isModeline = end === lines.length - 1 && last > start && MODELINE.test(lines[last]!);
  return isModeline ? lastNonBlank(lines, start, last - 1) : last;
}

/** Lines that stay with the text above them, such as a heading's label: straight below it, and after a gap. */
const CLINGING: Readonly<Record<string, readonly [below: RegExp, apart?: RegExp]>> = {
  markdown: [/^(?:\s|[>|])/, /^\s\s|^\t/],
  asciidoc: [/^[^[=]/],
  rst: [/./, /^\s/],
  org: [/^\s*(?:SCHEDULED:|DEADLINE:|CLOSED:|:[^\s:]+:|\|)/],
  tex: [/^\s*\\label\b/, /^\s*\\label\b/],
  typst: [/^\s*<[^\s<>]+>\s*$/, /^\s*<[^\s<>]+>\s*$/],
};

/** The first line from `line` on below which a heading parts nothing that belongs together. */
export function nextBreak(section: Section, text: Text, line: number): number {
  const [below, apart] = CLINGING[languageOf(section, text)] ?? [];
  const child = text.sections.find(({ start }) => start > line)?.start ?? Infinity;
  let last = line;
  for (let next = line + 1; next <= section.end && next < child; next++) {
    if (isBlank(text.lines[next]!)) continue;
    if (!(isBlank(text.lines[next - 1]!) ? apart : below)?.test(text.lines[next]!)) break;
    last = next;
  }
  return last;
}
