import { isBlank } from '../core/lines';
import type { BlockReader } from '../core/scan';
import type { Heading } from '../core/sections';
import { type Range, separateSiblings } from '../core/tree';
import { bounded, type Format, isWithin, nestedPairs, type Span } from './format';
import { lineWhere, only, type Part } from './parts';
import type { Sectioned, Spellers } from './spelling';

const LATEX_RANKS = [
  'part',
  'chapter',
  'section',
  'subsection',
  'subsubsection',
  'paragraph',
  'subparagraph',
];
/** KOMA-Script's unnumbered headings, by rank. */
const KOMA_RANKS = ['addpart', 'addchap', 'addsec'];
/** What stands before a heading's command, and the command's name. */
const LATEX_COMMAND = new RegExp(
  String.raw`^(\s*(?:\\(?:newpage|clearpage|cleardoublepage|noindent|phantomsection)\s*){0,4})\\(${[...LATEX_RANKS, ...KOMA_RANKS].join('|')})(?![a-zA-Z@])`,
);

const SKIPPED = '\\iffalse';
const KINDS = new Map([
  ['frame', 'frame'],
  [SKIPPED, 'comment'],
]);
const MAX_TITLE_LINES = 10;
/** A star, an overlay and optional arguments, up to the brace that opens the title. */
const BEFORE_TITLE =
  /^(?:\s*(?:\*|<[^<>]*>|\[(?:[^\]{}]|\{(?:[^{}]|\{[^{}]{0,200}\}){0,200}\}){0,500}\])){0,4}\s*\{/;
const ENVIRONMENT = /\\(begin|end)\s*\{([^{}\\#]+)\}/g;
const VERBATIM =
  /^(?:[BL]?verbatim|lstlisting|minted|comment|alltt|filecontents|tcblisting|luacode|pycode|semiverbatim)\*?$/i;
const DIVISION = /^\s*\\(?:appendix|(?:front|main|back)matter|begin\{appendi(?:x|ces)\})(?![a-zA-Z])/;
const BIBLIOGRAPHY =
  /^\s*\\(?:bibliography(?:style)?|printbibliography|begin\{thebibliography\})(?![a-zA-Z])/;
/** Manuals of packages write `|\begin{a}|` for `\verb`. */
const VERB =
  /\\(?:verb\*?|lstinline)(?<sign>[^a-zA-Z\s{[]).{0,500}?\k<sign>|\|\\(?:begin|end)\{[^|\\]{1,200}\|/;
const VERB_OR_COMMENT = new RegExp(String.raw`(${VERB.source})|\\(?:url|href)\{[^{}]*\}|\\.|%`, 'g');

/** A line that ends sections without starting one, or that starts the preamble. */
interface Stop {
  readonly type: 'stop';
  readonly line: number;
  readonly name: 'division' | 'bibliography' | 'class';
}

/** A line's commands without `\verb`, and its comment. */
function split(text: string): { code: string; comment: string } {
  let [code, from] = ['', 0];
  for (const { 0: match, 1: verb, index } of /[%|]|\\verb|\\lst/.test(text)
    ? text.matchAll(VERB_OR_COMMENT)
    : []) {
    if (match === '%') return { code: code + text.slice(from, index), comment: text.slice(index) };
    if (verb) [code, from] = [`${code + text.slice(from, index)} `, index + match.length];
  }
  return { code: code + text.slice(from), comment: '' };
}

/** The text between the braces, once they have closed, and what follows it. */
function titleIn(text: string): { title: string; rest: string } | undefined {
  const start = BEFORE_TITLE.exec(text)?.[0].length;
  if (start === undefined) return undefined;
  for (let at = start, depth = 1; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else depth += Number(text[at] === '{') - Number(text[at] === '}');
    if (depth === 0)
      return { title: text.slice(start, at).replace(/\s+/g, ' ').trim(), rest: text.slice(at + 1) };
  }
  return undefined;
}

/** The heading whose command starts this line. Its title may come on later ones, or be still unclosed. */
function headingAt(lines: readonly string[], line: number, lookedAhead: () => void): Heading | undefined {
  const command = LATEX_COMMAND.exec(lines[line]!);
  if (!command) return undefined;
  const rank = Math.max(LATEX_RANKS.indexOf(command[2]!), KOMA_RANKS.indexOf(command[2]!)) + 1;
  const first = lines[line]!.slice(command[0].length);
  let text = '';
  for (let end = line; end < line + MAX_TITLE_LINES && !isBlank(lines[end] ?? ''); end++) {
    const own = end === line ? first : lines[end]!;
    text += `${own.slice(0, own.length - split(own).comment.length)} `;
    const title = titleIn(text)?.title;
    if (title !== undefined) return { line, end, rank, title };
  }
  lookedAhead();
  const start = BEFORE_TITLE.exec(first)?.[0].length;
  return start === undefined ? undefined : { line, rank, title: first.slice(start).trim() };
}

/** A macro's body opens and closes nothing where it is defined. The test takes ascending places in the line. */
function definitionTest(code: string): (index: number) => boolean {
  let at = code.search(/\\(?:(?:re)?new(?:command|environment)|def)\b/);
  let depth = 0;
  return (index) => {
    for (; at >= 0 && at < index; at++) {
      if (code[at] === '\\') at++;
      else depth += Number(code[at] === '{') - Number(code[at] === '}');
    }
    return depth > 0;
  };
}

/** TeX's conditionals, and those of `\newif`. Macros such as `\ifthenelse{…}` have no `\fi`, nor has `\iff`. */
const CONDITIONAL =
  /\\(?:newif|let\s*\\[a-z@]+[\s=]?)\s*\\[a-z@]+|\\(?:(if(?!f\b)[a-z@]*)(?![a-z@]|\s?\{)|(if(?:false|true)|else|fi)(?![a-z@]))/gi;

/** The line of the `\else` or `\fi` that ends an `\iffalse` at the start of line `from`. */
function skippedEnd(lines: readonly string[], from: number): number | undefined {
  let depth = 0;
  for (let line = from; line < lines.length; line++) {
    if (!lines[line]!.includes('\\')) continue;
    for (const { 1: opener, 2: word = opener } of split(lines[line]!).code.matchAll(CONDITIONAL)) {
      if (word?.startsWith('if')) depth++;
      else if (word && depth === 1) return line;
      else if (word === 'fi') depth--;
    }
  }
  return undefined;
}

const reader: BlockReader<Part | Stop> = (lines, line, findings) => {
  if (!lines[line]!.includes('\\')) return line + 1;
  if (/^\s*\\iffalse(?![a-zA-Z@])/.test(lines[line]!)) {
    const end = skippedEnd(lines, line);
    if (end === undefined) findings.lookedAhead();
    else if (end > line) {
      // As a pair, so that no edit takes one end away from the other.
      findings.add({ type: 'delimiter', line, name: SKIPPED, opens: true });
      findings.add({ type: 'delimiter', line: end, name: SKIPPED, opens: false });
      return end + 1;
    }
  }
  const heading = headingAt(lines, line, findings.lookedAhead);
  if (heading) findings.add({ ...heading, type: 'heading', end: heading.end ?? line });
  if (heading?.end !== undefined && heading.end > line) return heading.end + 1;

  const { code } = split(lines[line]!);
  if (DIVISION.test(code)) findings.add({ type: 'stop', line, name: 'division' });
  else if (BIBLIOGRAPHY.test(code)) findings.add({ type: 'stop', line, name: 'bibliography' });
  else if (/^\s*\\documentclass\b/.test(code)) findings.add({ type: 'stop', line, name: 'class' });

  const isInDefinition = definitionTest(code);
  for (const { 1: side, 2: name = '', index } of code.matchAll(ENVIRONMENT)) {
    if (isInDefinition(index)) continue;
    const closer = `\\end{${name}}`;
    findings.add({ type: 'delimiter', line, name, opens: side === 'begin' });
    if (side === 'end' || !VERBATIM.test(name)) continue;
    const inline = code.includes(closer, index);
    const end = inline ? line : lineWhere(lines, line + 1, (text) => text.includes(closer));
    if (name !== 'comment' && end - line > 1) findings.add({ type: 'literal', line: line + 1, end: end - 1 });
    if (inline || lines[end]!.includes(closer))
      findings.add({ type: 'delimiter', line: end, name, opens: false });
    return end + 1;
  }
  return line + 1;
};

/**
 * Ends sections at the stops between them. A bibliography ends only those that the next heading would, as a
 * chapter may have its own, and is the text of a section that has no other.
 */
function stopped(headings: readonly Heading[], stops: readonly (Stop & Heading)[], lines: readonly string[]) {
  const limits = new Map<Heading, number>();
  const open: Heading[] = [];
  let next = 0;
  for (const { line, name, scope } of stops) {
    for (; next < headings.length && headings[next]!.line < line; next++) {
      if (!headings[next]!.scope) open.push(headings[next]!);
    }
    const last = open.at(-1);
    if (scope || !last) continue;
    const isBibliography = name === 'bibliography';
    const saysNothing = (text: string) => isBlank(text) || /^\s*[%\\]/.test(text);
    const isNamed = /bibliograph|references|literatur/i.test(last.title);
    if (isBibliography && isNamed && lines.slice(last.line, line).every(saysNothing)) continue;
    const highest = isBibliography ? (headings[next]?.rank ?? 0) : 0;
    while (open.length > 0 && open.at(-1)!.rank >= highest) limits.set(open.pop()!, line - 1);
  }
  return headings.map((heading) =>
    limits.has(heading) ? { ...heading, limit: limits.get(heading)! } : heading,
  );
}

const WITHOUT_CHAPTERS = /^\s*\\documentclass.*\{(?:article|scrartcl|amsart|beamer)\}/;

function latexSpellers({ lines, sections }: Sectioned): Spellers {
  const hasChapters = !lines.slice(0, sections[0]!.start).some((text) => WITHOUT_CHAPTERS.test(text));
  return ({ heading: { line } }) => {
    const [prefix, before, name] = LATEX_COMMAND.exec(lines[line]!)!;
    const isKoma = KOMA_RANKS.includes(name!);
    // Below KOMA's own, a star keeps the heading unnumbered. It allows no optional argument.
    const star = isKoma && lines[line]![prefix.length] === '{' ? '*' : '';
    const at = (rank: number) => {
      const standard = LATEX_RANKS[rank - 1];
      if (!standard || (standard === 'chapter' && !hasChapters)) return undefined;
      return { prefix: `${before}\\${(isKoma && KOMA_RANKS[rank - 1]) || standard + star}`, suffix: '' };
    };
    return { now: { prefix, suffix: '' }, at };
  };
}

const LABEL = /^\s*\\label\b/;

export const latex: Format = {
  filetypes: { tex: 'tex latex ltx', plaintex: '', latex: '' },
  read({ scan, lines }) {
    const parts = scan('markup', reader);
    const delimiters = only('delimiter', parts);
    const begin = delimiters.find(({ name, opens }) => name === 'document' && opens)?.line;
    const end = delimiters.findLast(({ name, opens }) => name === 'document' && !opens)?.line ?? lines.length;
    const inBody = ({ line }: { line: number }) => line >= (begin ?? 0) && line < end;

    const pairs = nestedPairs(delimiters.filter(({ name }) => name !== 'document'));
    const containers = pairs.map(({ line, end }): Span => ({ line, end: end - 1 }));
    const stops = only('stop', parts);
    const ends = [
      ...stops.filter((stop) => stop.name !== 'class' && inBody(stop)),
      { line: end, name: 'division' } as Stop,
    ];
    const headings = stopped(
      bounded(only('heading', parts).filter(inBody), containers),
      bounded(
        ends.map((stop) => ({ ...stop, rank: 0, title: '' })),
        containers,
      ),
      lines,
    );

    const ranges: Range[] = separateSiblings(
      pairs.map(({ line, end, opener }) => ({
        start: line,
        end,
        kind: KINDS.get(opener.name) ?? 'environment',
      })),
    );
    const start = stops.find(({ name }) => name === 'class')?.line;
    if (start !== undefined && begin !== undefined && begin - 1 > start)
      ranges.push({ start, end: begin - 1, kind: 'preamble' });
    return { headings, ranges, blocks: pairs };
  },

  /** Braces are TeX's own, so only a comment and what follows a title can hold a marker. */
  plainText({ scan, lines }) {
    const literals = only('literal', scan('markup', reader));
    return (line) => {
      if (isWithin(literals, line)) return '';
      const { code, comment } = split(lines[line]!);
      const command = LATEX_COMMAND.exec(code);
      const rest = (command && titleIn(code.slice(command[0].length))?.rest) ?? '';
      return (/[\\$]/.test(rest) ? '' : rest) + comment;
    };
  },
  spellers: latexSpellers,
  clinging: [LABEL, LABEL],
};
