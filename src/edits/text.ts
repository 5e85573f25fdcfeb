import { isBlank, lastNonBlank } from '../core/lines';
import type { Section } from '../core/sections';
import type { SourceInput } from '../core/source';
import { formatReadBy } from '../formats';
import type { Format, Span } from '../formats/format';
import { type Spellers, symbolSpellers, upToSix } from '../formats/spelling';

/** A document as edits see it. */
export interface Text extends SourceInput {
  readonly sections: readonly Section[];
}

/** The markup that the section is written in; none for a heading in a comment or in plain text. */
export function markupOf({ source }: Section, { settings }: Text): Format | undefined {
  return formatReadBy(source, settings.filetype);
}

/** The spellers for the headings of this section's source. */
export function spellerOf(section: Section, text: Text): Spellers {
  const plain = section.source === 'outline' ? symbolSpellers(upToSix) : symbolSpellers();
  return (markupOf(section, text)?.spellers ?? plain)(text);
}

export function wantsBlankLines(section: Section, text: Text): boolean {
  return markupOf(section, text)?.wantsBlankLines?.(text.settings.filetype) ?? false;
}

export function blocksOf(section: Section, text: Text): readonly Span[] {
  return markupOf(section, text)?.read(text).blocks ?? [];
}

const MODELINE = /(?:^|\s)vim?:\s*(?:set?\s|\w+[=:])/;

/** The last non-blank line up to `end`. A modeline at the end of the file is no section's. */
export function contentEnd(lines: readonly string[], start: number, end: number): number {
  const last = lastNonBlank(lines, start, end);
  const isModeline = end === lines.length - 1 && last > start && MODELINE.test(lines[last]!);
  return isModeline ? lastNonBlank(lines, start, last - 1) : last;
}

/** The first line from `line` on below which a heading parts nothing that belongs together. */
export function nextBreak(section: Section, text: Text, line: number): number {
  const [below, apart] = markupOf(section, text)?.clinging ?? [];
  const child = text.sections.find(({ start }) => start > line)?.start ?? Infinity;
  let last = line;
  for (let next = line + 1; next <= section.end && next < child; next++) {
    if (isBlank(text.lines[next]!)) continue;
    if (!(isBlank(text.lines[next - 1]!) ? apart : below)?.test(text.lines[next]!)) break;
    last = next;
  }
  return last;
}
