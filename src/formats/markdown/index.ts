import { requestedParagraphs } from '../../core/paragraphs';
import { optionsOf, type SourceInput } from '../../core/source';
import { type Range, separateSiblings } from '../../core/tree';
import {
  bounded,
  type Delimiter,
  type Format,
  inlineSyntax,
  nestedPairs,
  outside,
  type Structure,
  TEX_MATH,
} from '../format';
import { type Block, blockReader, DIV_FENCE, HEADING_LIST, type MarkdownOptions } from './blocks';
import { markdownSpellers } from './spelling';

const FILETYPES = {
  markdown: 'md markdown mkd mkdn mdwn mdown mdx',
  mdx: '',
  pandoc: 'pandoc',
  quarto: 'qmd',
  rmd: 'rmd',
};

/** Also for compound filetypes, such as `markdown.pandoc`. */
export function isMarkdown(filetype: string): boolean {
  return filetype.split('.').some((part) => Object.hasOwn(FILETYPES, part));
}

/** The document's front matter and tags, and the blocks that the options opt in to; or its headings. */
export function markdownBlocks(
  { scan, settings }: SourceInput,
  list?: typeof HEADING_LIST,
): readonly Block[] {
  return scan('markdown', blockReader(optionsOf<MarkdownOptions>(settings, 'markdown')), list);
}

const KINDS = {
  frontMatter: 'front_matter',
  fence: 'code',
  item: 'list',
  quote: 'quote',
  box: 'div',
  table: 'table',
  comment: 'comment',
};
const INLINE = inlineSyntax(
  [/<!--[\s\S]{0,2000}?-->/, /\\[`$\\]/],
  [
    /(?<!`)(?<ticks>`{1,8})(?!`)[\s\S]{0,2000}?(?<!`)\k<ticks>(?!`)/,
    /<code\b.{0,2000}?<\/code>/,
    /\$\$[^$]+\$\$|\$[^\s$](?:[^$]*[^\s$])?\$(?!\d)/,
    TEX_MATH,
  ],
);

function readMarkdown(input: SourceInput): Structure {
  const { lines, settings } = input;
  const { front_matter, divs } = optionsOf<MarkdownOptions>(settings, 'markdown');
  const ranges: Range[] = [];
  const delimiters: Delimiter[] = [];
  for (const { type, line, end, title } of markdownBlocks(input)) {
    if (type === 'open' || type === 'close') {
      delimiters.push({ line, name: title, opens: type === 'open' });
    } else if (
      end > line &&
      type !== 'heading' &&
      type !== 'literal' &&
      (type !== 'frontMatter' || front_matter)
    ) {
      ranges.push({ start: line, end, kind: KINDS[type] });
    }
  }

  // A README's title often stands in a centred <div>, and still heads all that follows.
  const bounds = ({ name }: Delimiter) => name === DIV_FENCE || name === 'details';
  const pairs = nestedPairs(delimiters.filter(bounds));
  const divRanges = divs
    ? separateSiblings(pairs.map(({ line, end }) => ({ start: line, end, kind: 'div' })))
    : [];
  const containers = pairs.map(({ line, end }) => ({
    line,
    end: /^\s*[<:]/.test(lines[end]!) ? end - 1 : end,
  }));
  const fencedCode = isMarkdown(settings.filetype) ? (input.syntax?.ranges ?? []) : [];
  return {
    headings: bounded(markdownBlocks(input, HEADING_LIST), containers),
    ranges: ranges.concat(divRanges, fencedCode, requestedParagraphs(input)),
    blocks: pairs.concat(nestedPairs(delimiters.filter((delimiter) => !bounds(delimiter)))),
  };
}

/** Sections at the document's own CommonMark headings, and the blocks that the options opt in to. */
export const markdown: Format = {
  filetypes: FILETYPES,
  sources: ['markdown', 'marker'],
  read: readMarkdown,
  plainText({ scan, lines }) {
    const blocks = scan('markdown literals', blockReader({ code_blocks: true, literals: true }));
    const literals = blocks.filter(({ type }) => type === 'fence' || type === 'literal');
    const matterEnd = blocks[0]?.type === 'frontMatter' ? blocks[0].end : -1;
    const plain = outside(lines, literals, INLINE);
    return (line) =>
      line > matterEnd ? plain(line) : (/(?:^|\s)#[^"']{0,500}$/.exec(lines[line]!.slice(-500))?.[0] ?? '');
  },
  attributes: /\{\s?(?:[#.:-]|[\w-]+=)[^{}]*\}$/,
  spellers: markdownSpellers,
  wantsBlankLines: (filetype) => /\b(?:pandoc|quarto|rmd)\b/.test(filetype),
  clinging: [/^(?:\s|[>|])/, /^\s\s|^\t/],
};
