import { indentOf, isBlank, skipBlanks } from '../core/lines';
import type { BlockReader } from '../core/scan';
import type { Heading } from '../core/sections';
import { type Format, outside, type Span } from './format';
import { isRule } from './parts';
import type { Sectioned, Spellers, Spelling } from './spelling';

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
function rstStyle({ line, end = line }: Heading, lines: readonly string[]): string {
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

const WIDE = /[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/gu;
/** A shorter overline may read as a bullet or a comment. */
const SHORTEST_OVERLINE = 4;

function rstSpellers({ lines, sections }: Sectioned): Spellers {
  const used = sections
    .filter(({ source }) => source === 'markup')
    .map(({ heading }) => rstStyle(heading, lines));
  const styles = [...new Set([...used, ...'=-~^"+*#'])];
  return ({ heading }) => {
    const { line, end = line, overlined, title } = heading;
    const inset = lines[end - 1]!.slice(0, skipBlanks(lines[end - 1]!));
    const spell = (style: string): Spelling => {
      const prefix = style.length > 1 ? inset : '';
      const width = [...(prefix + title).replace(/\p{Mn}/gu, '').replace(WIDE, '  ')].length;
      const kept = prefix === inset ? lines[end]!.trimEnd().length : 0;
      const below = style[0]!.repeat(Math.max(width, kept, style.length > 1 ? SHORTEST_OVERLINE : 0));
      return { above: style.length > 1 ? below : undefined, prefix, suffix: '', below };
    };
    return {
      now: { above: overlined ? lines[line] : undefined, prefix: inset, suffix: '', below: lines[end] },
      at: (rank) => (styles[rank - 1] ? spell(styles[rank - 1]!) : undefined),
    };
  };
}

/** A style's rank is its place in the order of first use. */
export const rst: Format = {
  filetypes: { rst: 'rst rest' },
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
  spellers: rstSpellers,
  wantsBlankLines: () => true,
  clinging: [/./, /^\s/],
  noSkippedRanks: 'That would skip a rank, which reStructuredText cannot',
};
