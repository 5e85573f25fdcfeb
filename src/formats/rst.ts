import { indentOf, isBlank } from '../core/lines';
import type { BlockReader } from '../core/scan';
import type { Heading } from '../core/sections';
import { type Format, outside, type Span } from './format';
import { isRule } from './parts';

/** A label, or a directive that is about whatever follows it. */
const ATTACHED = /^\.\. +(?:_[^:]+:\s*$|_`.+`:\s*$|(?:index|rst-class)::)/;
const MAX_DIRECTIVE_LINES = 30;
const LITERAL_DIRECTIVE =
  /^\s*\.\. +(?:code|code-block|sourcecode|math|raw|parsed-literal|doctest|testcode|testoutput|graphviz|ipython)::/;
const INLINE = /``[^`]+``|`[^`]+`|^[ \t]*(?:>>>|\.\.\.) .*/gm;

/** Reads to the next blank line. Literal blocks are indented, and titles never are. Ranks are left at 0. */
const reader: BlockReader<Heading> = (lines, line, findings) => {
  if (isBlank(lines[line]!)) return line + 1;
  let end = line;
  while (end < lines.length && !isBlank(lines[end]!)) end++;
  for (let at = line; at + 1 < end; ) {
    if (/^(?:\s|\.\.\s)/.test(lines[at]!)) {
      at++;
      continue;
    }
    const overlined = isRule(lines[at]) && at + 2 < end && lines[at + 2]!.trimEnd() === lines[at]!.trimEnd();
    const last = at + (overlined ? 2 : 1);
    const title = lines[last - 1]!.trim();
    if (!isRule(lines[last]) || lines[last]!.trimEnd().length < Math.min(title.length, 4)) break;
    findings.add({ line: at, end: last, rank: 0, title, overlined });
    at = last + 1;
  }
  return end;
};

/** The rule's character, twice if there is an overline. */
export function rstStyle({ line, end = line }: Heading, lines: readonly string[]): string {
  return lines[end]![0]!.repeat(end - line);
}

function leadOf(lines: readonly string[], heading: number): number {
  let start = heading;
  for (let line = heading - 1; line >= 0 && start - line <= MAX_DIRECTIVE_LINES; line--) {
    const text = lines[line]!;
    if (text === '' || /^\s/.test(text)) continue;
    if (!ATTACHED.test(text)) break;
    // What is indented below a label is its address, or the block that it names.
    if (!text.includes('::') && !lines.slice(line + 1, start).every(isBlank)) break;
    start = line;
  }
  return heading - start;
}

function literalBlocks(lines: readonly string[]): Span[] {
  const literals: Span[] = [];
  for (let line = 0; line < lines.length; line++) {
    const text = lines[line]!;
    if (!text.includes('::')) continue;
    const isDirective = /^\s*\.\. /.test(text);
    if (isDirective ? !LITERAL_DIRECTIVE.test(text) : !text.trimEnd().endsWith('::')) continue;
    const [first, indent] = [isDirective ? line : line + 1, indentOf(text, 8)];
    while (line + 1 < lines.length && (isBlank(lines[line + 1]!) || indentOf(lines[line + 1]!, 8) > indent))
      line++;
    if (first <= line) literals.push({ line: first, end: line });
  }
  return literals;
}

/** A style's rank is its place in the order of first use. */
export const rst: Format = {
  read({ scan, lines }) {
    const headings = scan('markup', reader);
    const styles = [...new Set(headings.map((heading) => rstStyle(heading, lines)))];
    return {
      headings: headings.map((heading) => ({
        ...heading,
        rank: styles.indexOf(rstStyle(heading, lines)) + 1,
        lead: leadOf(lines, heading.line),
      })),
    };
  },
  plainText: ({ lines }) => outside(lines, literalBlocks(lines), INLINE),
};
