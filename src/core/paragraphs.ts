import { indentOf, isBlank } from './lines';
import type { BlockReader } from './scan';
import type { SourceInput } from './source';
import type { Range } from './tree';

export interface Paragraph {
  readonly line: number;
  end: number;
}

export function paragraphReader(tabstop: number): BlockReader<Paragraph> {
  return (lines, from, findings) => {
    const open: { indent: number; paragraph: Paragraph }[] = [];
    const all: Paragraph[] = [];
    let line = from;
    for (; line < lines.length; line++) {
      if (isBlank(lines[line]!)) continue;
      const indent = indentOf(lines[line]!, tabstop);
      if (indent === 0 && line > from) break;
      const last = all.at(-1)?.line ?? from;
      while (open.length > 0 && open.at(-1)!.indent >= indent) open.pop()!.paragraph.end = last;
      const paragraph = { line, end: line };
      all.push(paragraph);
      open.push({ indent, paragraph });
    }
    for (const { paragraph } of open) paragraph.end = all.at(-1)!.line;
    for (const paragraph of all) if (paragraph.end > paragraph.line) findings.add(paragraph);
    return line;
  };
}

/** Each line that more deeply indented ones follow, with those, less trailing blank lines. */
export function indentedBlocks({ scan, settings }: SourceInput): readonly Paragraph[] {
  return scan('indented', paragraphReader(settings.tabstop));
}

/** What a command's `!` adds to a heading source. */
export function requestedParagraphs(input: SourceInput): Range[] {
  const paragraphs = input.settings.request.indented ? indentedBlocks(input) : [];
  return paragraphs.map(({ line, end }) => ({ start: line, end, kind: 'block' }));
}
