import type { Asides } from './asides';
import { Document } from './document';
import { isBlank, skipBlanks } from './lines';
import { type Paragraph, paragraphReader } from './paragraphs';
import { type Range, separateSiblings } from './tree';

const BLOCKS =
  'if|for(?:each)?|while|do|func(?:tion)?|def|macro|try|switch|case|select|block|module|class|sub|task';
/** What may follow a closing keyword: `endif(A)`, `end subroutine a`, `end;`, and a comment. */
const REST = String.raw`(?:\s*\(.{0,200}\)|(?:\s+[\w.]{1,200}){1,2}|\s*:\s*\w+)?[\s;,.)]*(?:$|["#%!']|--|\/[/*])`;
const CLOSER = new RegExp(
  String.raw`^(?:[}\])]|<\/|\\end\{|\{[%{]-?\s*end|<%-?\s*end\b|\{\/|end\w*[\s;,)]*$|(?:fi|done|esac)\s*(?:$|[;,)<>|&#])|[#@]?end(?:${BLOCKS})?(?![\w:])${REST})`,
  'i',
);

/** Indented blocks with the line that introduces each, and the line of its closing bracket. */
export function indentRanges(
  paragraphs: readonly Paragraph[],
  lines: readonly string[],
  asides?: Asides,
): Range[] {
  const ranges = paragraphs.map(({ line, end }) => {
    const column = skipBlanks(lines[line]!);
    let next = end + 1;
    const skips =
      asides && !asides.has(lines[line]!) ? (text: string) => isBlank(text) || asides.has(text) : isBlank;
    while (next < lines.length && skips(lines[next]!)) next++;
    const closes =
      next < lines.length &&
      skipBlanks(lines[next]!) === column &&
      CLOSER.test(lines[next]!.slice(column, column + 200));
    const above = lines[line - 1] ?? '';
    const bareBrace =
      lines[line]!.trim() === '{' && skipBlanks(above) === column && /[\w)]\s*$/.test(above.slice(-80));
    return { start: bareBrace ? line - 1 : line, end: closes ? next : end, kind: 'block' };
  });
  return separateSiblings(ranges);
}

/** The same, of lines that belong to no document. */
export function blocksIn(lines: string[]): Range[] {
  return indentRanges(new Document(lines).scan('', paragraphReader(8)), lines);
}
