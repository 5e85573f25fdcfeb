import { isBlank, runLength } from '../core/lines';
import type { BlockReader } from '../core/scan';
import type { Heading } from '../core/sections';
import { type Format, inlineSyntax, nestedPairs, outside } from './format';
import { isRule, lineWhere, only, type Part } from './parts';
import { isUnderlined, type Speller, symbolSpellers, upToSix } from './spelling';

/** The underlines of two-line titles, by rank. */
const UNDERLINES = '=-~^+';

const ATTRIBUTES = /^\[(?:\[[\p{L}_:].*\]|[\p{L}\p{N}_.#%{,"'].*)?\]\s*$/u;
const DISCRETE = /^\[(?:discrete|float)[\],#.%]/;
const VERBATIM_STYLE = /^\[(?:source|listing|literal|verse|pass|stem|latexmath|asciimath)[\],#.%]|^\[,/;
const LITERAL_FENCE = /^(?:----|[.+`])/;
const BLOCK_TITLE = /^\.[^\s.]/;
/** Lines that may stand between a heading and its attributes: comments and the document's attributes. */
const NEUTRAL = /^(?:\/\/(?!\/)|:!?\w[^:]*:(?:\s|$))/;
const CONDITIONAL = /^(?:(ifn?def::\S*\[\]|ifeval::\[.*\])|endif::\S*\[\])\s*$/;
const INLINE = inlineSyntax(
  [/^\/\/.*/, /\\./],
  [/`[^`]+`/, /\+\+\+[^+]+\+\+\+/, /(?:stem|latexmath|asciimath|pass):\w*\[[^\]]{0,999}\]/, /^:[\w-]+: .*/],
);

/** The line that closes the delimited block which this one opens. */
function fenceOf(text: string): string | undefined {
  const line = text.trimEnd();
  if (line === '--' || /^[|,:!]={3,}$/.test(line)) return line;
  if (/^```(?!`)/.test(line)) return '```';
  return line.length >= 4 && '-.+/=*_'.includes(line[0]!) && isRule(line) ? line : undefined;
}

function oneLineTitle(text: string): Omit<Heading, 'line'> | undefined {
  const symbol = text[0] === '#' ? '#' : '=';
  const rank = runLength(text, symbol);
  if (rank === 0 || rank > 6 || !/[ \t]/.test(text.charAt(rank))) return undefined;
  const title = text.slice(rank).trim();
  const closed = title.endsWith(` ${symbol.repeat(rank)}`);
  return { rank, title: closed ? title.slice(0, -rank).trimEnd() : title, column: 0, symbol };
}

function underlinedRank(title: string, below = ''): number {
  const fits = Math.abs([...title.trimEnd()].length - below.trimEnd().length) <= 1;
  const named = fits && /^(?![.\s]).*?[\p{L}\p{N}]/u.test(title);
  return named && isRule(below) ? UNDERLINES.indexOf(below[0]!) + 1 : 0;
}

/**
 * Reads one block with the attribute lines above it. Asciidoctor takes a `== Title` straight after a paragraph
 * for more of the paragraph; here it is the heading that it was meant to be.
 */
const reader: BlockReader<Part> = (lines, from, findings) => {
  let [line, discrete, verbatim] = [from, false, false];
  const isAttached = (text: string) => ATTRIBUTES.test(text) || BLOCK_TITLE.test(text);
  const passes = (text: string) => isAttached(text) || (line > from && (isBlank(text) || NEUTRAL.test(text)));
  for (; line < lines.length && passes(lines[line]!); line++) {
    discrete ||= DISCRETE.test(lines[line]!);
    verbatim ||= VERBATIM_STYLE.test(lines[line]!);
  }
  const text = lines[line];
  if (text === undefined) return line;
  if (isBlank(text) || NEUTRAL.test(text)) return line + 1;
  const conditional = CONDITIONAL.exec(text);
  if (conditional) {
    findings.add({ type: 'delimiter', line, name: 'if', opens: conditional[1] !== undefined });
    return line + 1;
  }

  const underlined = text.length < 1000 ? underlinedRank(text, lines[line + 1]) : 0;
  const heading =
    oneLineTitle(text) ?? (underlined ? { rank: underlined, title: text.trim(), end: line + 1 } : undefined);
  if (heading && !(verbatim && text[0] !== '=')) {
    if (!discrete) findings.add({ ...heading, type: 'heading', line, lead: line - from });
    return (heading.end ?? line) + 1;
  }

  const fence = fenceOf(text);
  if (fence) {
    const end = lineWhere(lines, line + 1, (later) => later.trimEnd() === fence);
    if (verbatim || LITERAL_FENCE.test(fence)) findings.add({ type: 'literal', line, end });
    else findings.add({ type: 'container', line, end });
    return end + 1;
  }

  const interrupts = (later: string) =>
    fenceOf(later) ||
    ATTRIBUTES.test(later) ||
    CONDITIONAL.test(later) ||
    (later[0] === '=' && oneLineTitle(later));
  let next = line + 1;
  while (next < lines.length && !isBlank(lines[next]!) && (verbatim || !interrupts(lines[next]!))) next++;
  if (verbatim || /^\s+[^\s*.-]/.test(text)) findings.add({ type: 'literal', line, end: next - 1 });
  return next;
};

/** The literal blocks, also those inside an example, a sidebar or a table. */
function literalsIn(lines: readonly string[], parts: readonly Part[]) {
  return parts.flatMap((part) => {
    if (part.type !== 'container') return part.type === 'literal' ? [part] : [];
    const inner = [];
    for (let line = part.line + 1; line < part.end; line++) {
      const fence = fenceOf(lines[line]!);
      if (!fence || !LITERAL_FENCE.test(fence)) continue;
      let end = line + 1;
      while (end < part.end && lines[end]!.trimEnd() !== fence) end++;
      inner.push({ line, end });
      line = end;
    }
    return inner;
  });
}

function twoLineSpeller(below: string): Speller {
  const at = (rank: number) => {
    const rule = UNDERLINES[rank - 1];
    return rule ? { prefix: '', suffix: '', below: rule.repeat(below.trimEnd().length) } : undefined;
  };
  return { now: { prefix: '', suffix: '', below }, at };
}

export const asciidoc: Format = {
  filetypes: { asciidoc: 'adoc asciidoc asc', asciidoctor: '' },
  read({ scan }) {
    const parts = scan('markup', reader);
    return { headings: only('heading', parts), blocks: nestedPairs(only('delimiter', parts)) };
  },
  plainText: ({ scan, lines }) => outside(lines, literalsIn(lines, scan('markup', reader)), INLINE),
  attributes: /\[\[[^[\]]+\]\]$/,
  spellers: (text) => (section) =>
    isUnderlined(section.heading)
      ? twoLineSpeller(text.lines[section.heading.end!]!)
      : symbolSpellers(upToSix, true)(text)(section),
  wantsBlankLines: () => true,
  clinging: [/^[^[=]/],
  hasHeader: true,
};
