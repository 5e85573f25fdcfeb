// Formats whose headings take one line.
import { runLength, skipBlanks } from '../../core/lines';
import type { BlockReader } from '../../core/scan';
import type { Heading } from '../../core/sections';

interface LineFormat {
  heading(text: string): Omit<Heading, 'line'> | undefined;
  /** If the line opens a literal block: the test for the line that closes it. */
  literal(text: string): ((text: string) => boolean) | undefined;
}

function leadingRun(symbol: string, deepest: number, indentable = false): LineFormat['heading'] {
  return (text) => {
    const column = indentable ? skipBlanks(text) : 0;
    const rank = runLength(text, symbol, column);
    const spaced = rank > 0 && rank <= deepest && text[column + rank] === ' ';
    return spaced ? { rank, title: text.slice(column + rank).trim(), column, symbol } : undefined;
  };
}

/** `== Title ==`. */
function enclosed(rankOf: (count: number) => number): LineFormat['heading'] {
  return (text) => {
    const trimmed = text.trim();
    const count = runLength(trimmed, '=');
    const rank = rankOf(count);
    if (count === 0 || rank < 1 || rank > 6 || !trimmed.endsWith('=') || count === trimmed.length)
      return undefined;
    let end = trimmed.length;
    while (trimmed[end - 1] === '=') end--;
    return { rank, title: trimmed.slice(count, end).trim(), column: skipBlanks(text), symbol: '=' };
  };
}

/** A block from a line that matches `opener` to one that has the text which `closer` makes of the match. */
function until(opener: RegExp, closer: (match: RegExpExecArray) => string): LineFormat['literal'] {
  return (text) => {
    const match = opener.exec(text);
    const end = match && closer(match).toLowerCase();
    const closes = (later: string) => later.toLowerCase().includes(end!);
    return match && !closes(text.slice(match.index + match[0].length)) ? closes : undefined;
  };
}

export const LATEX_RANKS = [
  'part',
  'chapter',
  'section',
  'subsection',
  'subsubsection',
  'paragraph',
  'subparagraph',
];
const LATEX_HEADING = new RegExp(String.raw`^\s*\\(${LATEX_RANKS.join('|')})\*?\s*(?:\[[^\]]*\])?\s*\{`);

function latexHeading(text: string): Omit<Heading, 'line'> | undefined {
  const match = LATEX_HEADING.exec(text);
  if (!match) return undefined;
  let end = match[0].length;
  for (let depth = 1; end < text.length; end++) {
    depth += Number(text[end] === '{') - Number(text[end] === '}');
    if (depth === 0) break;
  }
  return { rank: LATEX_RANKS.indexOf(match[1]!) + 1, title: text.slice(match[0].length, end) };
}

const tagged = until(/<(pre|nowiki|code|file|syntaxhighlight|source|math)\b[^<>/]*>|<!--/i, ([, tag]) =>
  tag ? `</${tag}>` : '-->',
);

export const LINE_FORMATS: Readonly<Record<string, LineFormat>> = {
  org: {
    heading: leadingRun('*', Infinity),
    literal: until(/^\s*#\+begin_(\w+)/i, ([, name]) => `#+end_${name}`),
  },
  asciidoc: {
    heading: leadingRun('=', 6),
    literal(text) {
      const fence = /^(?:-{4,}|\.{4,}|\+{4,}|\/{4,})(?=\s*$)|^```/.exec(text)?.[0];
      return fence ? (later) => later.trimEnd() === fence : undefined;
    },
  },
  typst: {
    heading: leadingRun('=', Infinity, true),
    literal: until(/`{3,}|^\s*\/\*/, ([open]) => (open.endsWith('*') ? '*/' : open)),
  },
  tex: {
    heading: latexHeading,
    literal: until(
      /^\s*\\begin\{(verbatim\*?|Verbatim|lstlisting|minted|comment)\}/,
      ([, name]) => `\\end{${name}}`,
    ),
  },
  mediawiki: { heading: enclosed((count) => count), literal: tagged },
  vimwiki: { heading: enclosed((count) => count), literal: until(/^\s*\{\{\{/, () => '}}}') },
  dokuwiki: { heading: enclosed((count) => (count > 1 ? 7 - count : 0)), literal: tagged },
};

export function lineReader(format: LineFormat): BlockReader<Heading> {
  return (lines, line, findings) => {
    const heading = format.heading(lines[line]!);
    if (heading) findings.add({ ...heading, line });
    const closes = heading ? undefined : format.literal(lines[line]!);
    let end = line + 1;
    while (closes && end < lines.length && !closes(lines[end]!)) end++;
    return closes ? Math.min(end + 1, lines.length) : end;
  };
}
