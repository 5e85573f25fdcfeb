import { isBlank, lastNonBlank } from '../core/lines';
import type { Section } from '../core/sections';
import type { SourceInput } from '../core/source';
import { spanAt } from '../core/spans';
import { formatReadBy } from '../formats';
import type { Format, Span } from '../formats/format';
import { isAnchor } from '../formats/markdown/extensions';
import { type Spellers, symbolSpellers, upToSix } from '../formats/spelling';
import { cellSpellers } from '../sources/cells';

/** A document as edits see it. */
export interface Text extends SourceInput {
  readonly sections: readonly Section[];
}

/** Stands for all the sections of one source. */
export type Sourced = Pick<Section, 'source'>;

/** The markup that the section is written in; none for a heading in a comment or in plain text. */
export function markupOf({ source }: Sourced, { settings }: Text): Format | undefined {
  return formatReadBy(source, settings.filetype);
}

/** The spellers for the headings of this section's source. */
export function spellerOf(section: Sourced, text: Text): Spellers {
  if (section.source === 'cells') return cellSpellers(text);
  const plain = section.source === 'outline' ? symbolSpellers(upToSix) : symbolSpellers();
  return (markupOf(section, text)?.spellers ?? plain)(text);
}

function wantsBlankLines(section: Sourced, text: Text): boolean {
  return markupOf(section, text)?.wantsBlankLines?.(text.settings.filetype) ?? false;
}

/** Whether a section that starts with this line needs a blank one above it. An anchor would join the paragraph. */
export function needsGap(firstLine: string, section: Sourced, text: Text): boolean {
  return wantsBlankLines(section, text) || isAnchor(firstLine);
}

/** Whether a new heading gets a blank line above it, which pandoc needs: unless the other headings have none. */
export function isAiry(section: Sourced, text: Text): boolean {
  const { lines, sections } = text;
  const hasGap = ({ start }: Section) => start > 0 && isBlank(lines[start - 1]!);
  // A lone title has nothing above it, so the line below it tells.
  const { line = -1, end = line } = sections[0]?.heading ?? {};
  const isLoneAndAiry =
    sections.length === 0 || (sections.length === 1 && end + 1 < lines.length && isBlank(lines[end + 1]!));
  return wantsBlankLines(section, text) || isLoneAndAiry || sections.some(hasGap);
}

export function startsSection({ sections }: Text, line: number): boolean {
  return spanAt(sections, line)?.start === line;
}

/** A blank line, if what is added above `next` needs one below it. */
export function gapBefore(next: number, section: Sourced, text: Text, spaced: boolean): string[] {
  const isWanted = spaced || (startsSection(text, next) && needsGap(text.lines[next]!, section, text));
  return isWanted && !isBlank(text.lines[next] ?? '') ? [''] : [];
}

/** Straight below its first title, if that has rank 1, AsciiDoc reads author, revision and attributes. */
export function hasHeaderLines(section: Section, text: Text): boolean {
  const { line, end = line } = section.heading;
  return markupOf(section, text)?.hasHeader === true && !isBlank(text.lines[end + 1] ?? '');
}

export function blocksOf(section: Sourced, text: Text): readonly Span[] {
  return markupOf(section, text)?.read(text).blocks ?? [];
}

const MODELINE = /(?:^|\s)vim?:\s*(?:set?\s|\w+[=:])/;

/** The last non-blank line up to `end`. A modeline at the end of the file is no section's. */
export function contentEnd(lines: readonly string[], start: number, end: number): number {
  const last = lastNonBlank(lines, start, end);
  const isModeline = end === lines.length - 1 && last > start && MODELINE.test(lines[last]!);
  return isModeline ? lastNonBlank(lines, start, last - 1) : last;
}

/** Whether the line is in a run of lines that starts with a tag, which Markdown reads as HTML up to a blank one. */
function isInHtml(lines: readonly string[], line: number, top: number): boolean {
  for (let above = line; above > top && !isBlank(lines[above]!); above--)
    if (/^ {0,3}<\/?[a-z]+[\s>]/i.test(lines[above]!)) return true;
  return false;
}

/** The first line from `line` on below which a heading parts nothing that belongs together. */
export function nextBreak(section: Section, text: Text, line: number): number {
  const [below, apart] = markupOf(section, text)?.clinging ?? [];
  const child = text.sections.find(({ start }) => start > line)?.start ?? Infinity;
  let last = line;
  if (section.source === 'markdown' && isInHtml(text.lines, line, section.heading.line)) {
    while (last < Math.min(section.end, child - 1) && !isBlank(text.lines[last + 1]!)) last++;
  }
  for (let next = last + 1; next <= section.end && next < child; next++) {
    if (isBlank(text.lines[next]!)) continue;
    if (!(isBlank(text.lines[next - 1]!) ? apart : below)?.test(text.lines[next]!)) break;
    last = next;
  }
  return last;
}
