import { Parser } from 'commonmark';
import { asciidoctor, docutils, pandocBlocks, pandocMarkdown } from '../../test/support/parsers';
import type { Format, Span } from '../compare';

interface Heading {
  /** Its first line, with its labels. */
  readonly start: number;
  readonly rank: number;
}

const linesOf = (text: string) => text.replace(/\n$/, '').split('\n');

/** The sections of headings that share one container, whose last line is `last`. */
function sections(headings: readonly Heading[], last: number): Span[] {
  return headings.map(({ start, rank }, index) => ({
    start,
    end: (headings.find((next, at) => at > index && next.rank <= rank)?.start ?? last + 1) - 1,
  }));
}

/** The first of the labels above a line. No parser says where they stand. */
function withLabels(lines: readonly string[], line: number, label: RegExp, between = /^\s*$/): number {
  let start = line;
  for (let above = line - 1; above >= 0; above--) {
    if (label.test(lines[above])) start = above;
    else if (!between.test(lines[above])) break;
  }
  return start;
}

const withoutFrontMatter = (text: string) =>
  text.replace(/^---\n\S[\s\S]*?\n(?:---|\.\.\.)\n/, (matter) => matter.replace(/.+/g, ''));

function markdown(text: string): Span[] {
  const lines = linesOf(text);
  const spans: Span[] = [];
  const scopes: Heading[][] = [[]];
  for (let node = new Parser().parse(withoutFrontMatter(text)).firstChild; node; node = node.next) {
    const line = node.sourcepos[0][0] - 1;
    if (node.type === 'heading') {
      const start = withLabels(lines, line, /^<a (?:id|name)=[^>]*>(?:<\/a>)?\s*$/);
      scopes.at(-1).push({ start, rank: node.level });
    }
    for (const [row, html] of node.type === 'html_block' ? node.literal.split('\n').entries() : []) {
      if (html.includes('<details')) scopes.push([]);
      if (html.includes('</details') && scopes.length > 1)
        spans.push(...sections(scopes.pop(), line + row - 1));
    }
  }
  return spans.concat(sections(scopes.flat(), lines.length - 1));
}

/** Only pandoc's CommonMark reader gives positions. */
function quarto(text: string): Span[] | undefined {
  const [blocks] = pandocBlocks([withoutFrontMatter(text)], 'commonmark_x+sourcepos-yaml_metadata_block');
  const lines = linesOf(text);
  const rows = (attributes) =>
    Object.fromEntries(attributes[2])
      ['data-pos'].match(/\d+(?=:)/g)
      .map((row) => row - 1);
  const within = (children, last: number): Span[] => {
    const headers = children.filter(({ t }) => t === 'Header');
    const own = sections(
      headers.map(({ c: [rank, attributes] }) => ({ rank, start: rows(attributes)[0] })),
      last,
    );
    const divs = children.filter(({ t, c }) => t === 'Div' && lines[rows(c[0])[0]].startsWith(':::'));
    const closer = (end: number) => lines.findLastIndex((line, at) => at <= end && /^:::+\s*$/.test(line));
    return own.concat(divs.flatMap(({ c }) => within(c[1], closer(rows(c[0]).at(-1) - 1) - 1)));
  };
  return blocks && within(blocks, lines.length - 1);
}

async function asciidoc(text: string): Promise<Span[] | undefined> {
  // What a condition leaves out still folds.
  if (/^if(?:n?def|eval)::|^:leveloffset:/m.test(text)) return undefined;
  const lines = linesOf(text);
  const [tree] = await asciidoctor.read([text]);
  const headings = tree.sections.slice(1).map(({ line, rank }) => ({
    start: withLabels(lines, line, /^\[.*\]$/, /^(?:\s*$|\/\/(?!\/)|:\w[^:]*:)/),
    rank,
  }));
  return sections(headings, lines.length - 1);
}

function rst(text: string): Span[] | undefined {
  const lines = linesOf(text);
  const [tree] = docutils.read([text]);
  if (tree.faults.length > 0) return undefined;
  const headings = tree.sections.slice(1).map(({ line, rank }) => {
    const first = lines[line - 1] === lines[line + 1] ? line - 1 : line;
    return {
      start: withLabels(
        lines,
        first,
        /^\.\. (?:_[^:]+:\s*$|index::|rst-class::)/,
        /^\s*$|^\s+(?:single|pair):/,
      ),
      rank,
    };
  });
  return sections(headings, lines.length - 1);
}

const LATEX_RANKS = [
  'part',
  'chapter',
  'section',
  'subsection',
  'subsubsection',
  'paragraph',
  'subparagraph',
];
const LATEX_STOPS =
  /^(?:appendix|(?:front|main|back)matter|bibliography(?:style)?|printbibliography|thebibliography)$/;

/** Environments and sections. A stop is a heading above all others, whose own section does not fold. */
async function latex(text: string): Promise<Span[] | undefined> {
  const { parse } = await import('@unified-latex/unified-latex-util-parse');
  const rows = ({ position }) => ({ start: position.start.line - 1, end: position.end.line - 1 });
  const nameOf = (node) => (typeof node.env === 'object' ? node.env.content : (node.env ?? node.content));
  const within = (nodes, last: number): Span[] => {
    const headings = nodes.flatMap((node) => {
      const name = node.type === 'macro' || node.env ? nameOf(node) : '';
      const rank = LATEX_STOPS.test(name) ? 0 : LATEX_RANKS.indexOf(name) + 1 || undefined;
      return rank === undefined ? [] : [{ start: rows(node).start, rank }];
    });
    const inner = nodes.flatMap((node) => {
      const children = [node.content, node.args].filter(Array.isArray).flat();
      if (!node.env || !node.position)
        return within(
          children.filter((child) => !LATEX_RANKS.includes(child.content)),
          last,
        );
      return [...(nameOf(node) === 'document' ? [] : [rows(node)]), ...within(children, rows(node).end - 1)];
    });
    return sections(headings, last)
      .filter((_, index) => headings[index].rank > 0)
      .concat(inner);
  };
  try {
    return within(parse(text).content, linesOf(text).length - 1);
  } catch {
    return undefined;
  }
}

/** Sections, drawers and blocks. */
async function org(text: string): Promise<Span[]> {
  const { parse } = await import('uniorg-parse/lib/parser.js');
  const lines = linesOf(text);
  const headings: Heading[] = [];
  const spans: Span[] = [];
  const visit = (node) => {
    const [first, last] = [node.position?.start.line - 1, node.position?.end.line - 1];
    if (node.type === 'headline') headings.push({ start: first, rank: node.level });
    if (/drawer$|-block$/.test(node.type)) {
      // Its position takes in the keywords above it and the blank lines below.
      const start = lines.findIndex((line, at) => at >= first && /^\s*(?::|#\+begin)/i.test(line));
      const after = node.position.end.column === 1 ? last : last + 1;
      spans.push({
        start,
        end: lines.findLastIndex((line, at) => at < after && /^\s*(?::end:|#\+end)/i.test(line)),
      });
    }
    node.children?.forEach(visit);
  };
  visit(parse(text, { trackPosition: true }));
  return spans.concat(sections(headings, lines.length - 1));
}

const prose = (
  name: string,
  oracle: string,
  files: RegExp,
  filetype: string,
  expected: Format['expected'],
): Format => ({
  name,
  oracle,
  files,
  filetype,
  commentstring: '',
  knows: ({ kind }) => kind !== 'marker' && kind !== 'preamble',
  expected,
});

const unless = (missing: string | false, expected: Format['expected']) =>
  missing ? () => undefined : expected;

export const formats: Format[] = [
  prose('Markdown', 'commonmark.js', /\.md$/, 'markdown', markdown),
  prose('Quarto', 'pandoc', /\.qmd$/, 'quarto', unless(pandocMarkdown.missing, quarto)),
  prose('AsciiDoc', 'Asciidoctor.js', /\.(?:adoc|asc)$/, 'asciidoc', asciidoc),
  prose('reStructuredText', 'docutils', /\.rst(?:\.txt)?$/, 'rst', unless(docutils.missing, rst)),
  prose('LaTeX', 'unified-latex', /\.tex$/, 'tex', latex),
  prose('Org', 'uniorg', /\.org$/, 'org', org),
];
