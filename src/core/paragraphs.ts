import { type Asides, ENDING } from './asides';
import { indentOf, isBlank, skipBlanks } from './lines';
import type { BlockReader } from './scan';
import type { SourceInput } from './source';
import type { Range } from './tree';

export interface Paragraph {
  readonly line: number;
  end: number;
}

const LABEL = /^\w+:$/;

/** Whether a line takes no part in the outermost block that has its head at `from`, and so far ends at `last`. */
function isAside(
  asides: Asides,
  lines: readonly string[],
  line: number,
  from: number,
  last: number,
): boolean {
  const [head, text] = [lines[from]!, lines[line]!];
  if (!asides.has(text)) return head.endsWith('{') && LABEL.test(text);
  if (asides.has(head)) return skipBlanks(text) > 0;
  if (last > from) return true;
  const isHeading = asides.isComment(text) && isBlank(lines[line - 1]!);
  return !isHeading && !ENDING.test(head) && !head.endsWith(';');
}

/** With `asides`, those lines and the insides of strings neither start a block nor cut one. */
export function paragraphReader(tabstop: number, asides?: Asides): BlockReader<Paragraph> {
  return (lines, from, findings) => {
    const open: { indent: number; paragraph: Paragraph }[] = [];
    const all: Paragraph[] = [];
    const stringEnd = (line: number) => {
      const end = asides?.stringEnd(lines, line) ?? line;
      if (end < 0) findings.lookedAhead();
      return Math.max(end, line);
    };
    let last = from;
    let line = from;
    for (; line < lines.length; line++) {
      if (isBlank(lines[line]!)) continue;
      if (asides && line > from && isAside(asides, lines, line, from, last)) {
        while (lines[line]!.endsWith('\\') && line + 1 < lines.length) line++;
        line = stringEnd(line);
        continue;
      }
      const indent = indentOf(lines[line]!, tabstop);
      if (indent === 0 && line > from) break;
      while (open.length > 0 && open.at(-1)!.indent >= indent) open.pop()!.paragraph.end = last;
      const paragraph = { line, end: line };
      all.push(paragraph);
      open.push({ indent, paragraph });
      last = line = stringEnd(line);
    }
    for (const { paragraph } of open) paragraph.end = last;
    for (const paragraph of all) if (paragraph.end > paragraph.line) findings.add(paragraph);
    return line;
  };
}

/** Each line that more deeply indented ones follow, with those, less trailing blank lines. */
function indentedBlocks({ scan, settings }: SourceInput): readonly Paragraph[] {
  return scan('indented', paragraphReader(settings.tabstop));
}

/** What a command's `!` adds to a heading source. */
export function requestedParagraphs(input: SourceInput): Range[] {
  const paragraphs = input.settings.request.indented ? indentedBlocks(input) : [];
  return paragraphs.map(({ line, end }) => ({ start: line, end, kind: 'block' }));
}
