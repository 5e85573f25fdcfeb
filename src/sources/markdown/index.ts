import type { Heading } from '../../core/sections';
import { optionsOf, type Source, type SourceInput } from '../../core/source';
import type { Range } from '../../core/tree';
import { requestedParagraphs } from '../paragraphs';
import { type Block, blockReader, type MarkdownOptions } from './blocks';

const DIALECTS = new Set(['markdown', 'pandoc', 'quarto', 'rmd', 'mdx']);

/** Also for compound filetypes, such as `markdown.pandoc`. */
export function isMarkdown(filetype: string): boolean {
  return filetype.split('.').some((part) => DIALECTS.has(part));
}

/** The document's headings and front matter, and the blocks that the options opt in to. */
export function markdownBlocks({ scan, settings }: SourceInput): readonly Block[] {
  return scan('markdown', blockReader(optionsOf<MarkdownOptions>(settings, 'markdown')));
}

/** The line that closes each div that is closed. */
function divEnds(blocks: readonly Block[]): Map<Block, number> {
  const ends = new Map<Block, number>();
  const open: Block[] = [];
  for (const block of blocks) {
    if (block.type === 'div') open.push(block);
    else if (block.type === 'divEnd' && open.length > 0) ends.set(open.pop()!, block.line);
  }
  return ends;
}

const KINDS = { frontMatter: 'front_matter', fence: 'code', item: 'list' };

/** Sections at the document's own CommonMark headings, and the blocks that the options opt in to. */
export const markdown: Source = (input) => {
  const { front_matter } = optionsOf<MarkdownOptions>(input.settings, 'markdown');
  const blocks = markdownBlocks(input);
  const ends = divEnds(blocks);
  const headings: Heading[] = [];
  const ranges: Range[] = [];
  const divs: number[] = [];
  for (const block of blocks) {
    const { type, line: start, end } = block;
    if (type === 'heading') {
      headings.push(divs.length > 0 ? { ...block, scope: divs.length, limit: divs.at(-1)! - 1 } : block);
    } else if (type === 'divEnd') {
      if (divs.at(-1) === start) divs.pop();
    } else if (type === 'div') {
      const close = ends.get(block);
      if (close === undefined) continue;
      divs.push(close);
      ranges.push({ start, end: close, kind: 'div' });
    } else if (end > start && (type !== 'frontMatter' || front_matter)) {
      ranges.push({ start, end, kind: KINDS[type] });
    }
  }
  const fencedCode = isMarkdown(input.settings.filetype) ? (input.syntax?.ranges ?? []) : [];
  return { headings, ranges: ranges.concat(fencedCode, requestedParagraphs(input)) };
};
