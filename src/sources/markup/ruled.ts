// Formats whose headings have a rule above or below.
import { isBlank, runLength } from '../../core/lines';
import type { BlockReader } from '../../core/scan';
import type { Heading } from '../../core/sections';

function isRule(text = ''): boolean {
  return /^[!-/:-@[-`{-~]/.test(text) && runLength(text, text[0]!) === text.trimEnd().length;
}

/** Literal blocks are indented, and titles never are. Ranks are left at 0 for `rankByAppearance`. */
export const rstReader: BlockReader<Heading> = (lines, line, findings) => {
  if (isBlank(lines[line]!)) return line + 1;
  let end = line;
  while (end < lines.length && !isBlank(lines[end]!)) end++;
  for (let at = line; at + 1 < end; ) {
    const overlined = isRule(lines[at]) && at + 2 < end && lines[at + 2]!.trimEnd() === lines[at]!.trimEnd();
    const last = at + (overlined ? 2 : 1);
    const title = lines[last - 1]!;
    const longEnough = lines[last]!.trimEnd().length >= Math.min(title.trim().length, 4);
    if (!isRule(lines[last]) || !longEnough || (!overlined && /^\s/.test(title))) break;
    findings.add({ line: at, end: last, rank: 0, title: title.trim() });
    at = last + 1;
  }
  return end;
};

/** The rule's character, twice if there is an overline. */
export function rstStyle({ line, end = line }: Heading, lines: readonly string[]): string {
  return lines[end]![0]!.repeat(end - line);
}

/** In reStructuredText a style's rank is its place in the order of first use. */
export function rankByAppearance(headings: readonly Heading[], lines: readonly string[]): Heading[] {
  const styles = [...new Set(headings.map((heading) => rstStyle(heading, lines)))];
  return headings.map((heading) => ({ ...heading, rank: styles.indexOf(rstStyle(heading, lines)) + 1 }));
}

/** Vim help: a line of `=` or `-` above the title. Examples are indented, so they hold none. */
export const helpReader: BlockReader<Heading> = (lines, line, findings) => {
  const text = lines[line]!;
  const title = lines[line + 1];
  if (!/^(?:={8}|-{8})/.test(text) || !isRule(text) || title === undefined) return line + 1;
  findings.add({
    line,
    end: line + 1,
    rank: text[0] === '=' ? 1 : 2,
    title: title.replace(/\*[^\s*]+\*/g, '').trim(),
  });
  return line + 2;
};
