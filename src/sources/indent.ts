import { isBlank, skipBlanks } from '../core/lines';
import type { Source } from '../core/source';
import { type Range, separateSiblings } from '../core/tree';
import { indentedBlocks, type Paragraph } from './paragraphs';

const CLOSER = /[}\])]|<\/|(?:end\w*|fi|done|esac)\s*[;,)]*\s*$/y;

/** Indented blocks with the line that introduces each, and the line of its closing bracket. */
export function indentRanges(paragraphs: readonly Paragraph[], lines: readonly string[]): Range[] {
  const ranges = paragraphs.map(({ line, end }) => {
    const column = skipBlanks(lines[line]!);
    let next = end + 1;
    while (next < lines.length && isBlank(lines[next]!)) next++;
    CLOSER.lastIndex = column;
    const closes = next < lines.length && skipBlanks(lines[next]!) === column && CLOSER.test(lines[next]!);
    const above = lines[line - 1] ?? '';
    const bareBrace =
      lines[line]!.trim() === '{' && skipBlanks(above) === column && /[\w)]\s*$/.test(above.slice(-80));
    return { start: bareBrace ? line - 1 : line, end: closes ? next : end, kind: 'block' };
  });
  return separateSiblings(ranges);
}

export const indent: Source = (input) => ({ ranges: indentRanges(indentedBlocks(input), input.lines) });
