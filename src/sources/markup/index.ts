import { lastNonBlank } from '../../core/lines';
import { byLine } from '../../core/scan';
import type { Source, SourceInput } from '../../core/source';
import type { Range } from '../../core/tree';
import { LINE_FORMATS, lineReader } from './lines';
import { patchRanges } from './patch';
import { helpReader, rankByAppearance, rstReader } from './ruled';

const ALIASES: Readonly<Record<string, string>> = {
  asciidoctor: 'asciidoc',
  plaintex: 'tex',
  latex: 'tex',
  git: 'diff',
  gitcommit: 'diff',
};

export function markupFormat(filetype: string): string | undefined {
  const formats = filetype.split('.').map((part) => ALIASES[part] ?? part);
  return formats.find(
    (format) => Object.hasOwn(LINE_FORMATS, format) || ['rst', 'help', 'bib', 'diff'].includes(format),
  );
}

/** An entry runs to the last line before the next that is no blank or comment, so a lost brace harms no other. */
function bibEntries({ scan, lines }: SourceInput): Range[] {
  const starts = scan(
    'bib',
    byLine((text, line) => (/^\s*@\w+\s*[{(]/.test(text) ? { line } : undefined)),
  );
  return starts.map(({ line }, index) => {
    let end = lastNonBlank(lines, line, (starts[index + 1]?.line ?? lines.length) - 1);
    while (end > line && lines[end]!.startsWith('%')) end = lastNonBlank(lines, line, end - 1);
    return { start: line, end, kind: 'entry' };
  });
}

/** Headings of markup languages other than Markdown, BibTeX entries, and the parts of a patch. */
export const markup: Source = (input) => {
  const { scan, lines } = input;
  const format = markupFormat(input.settings.filetype);
  if (format === undefined) return {};
  if (format === 'bib') return { ranges: bibEntries(input) };
  if (format === 'diff') return { ranges: patchRanges(input) };
  if (format === 'rst') return { headings: rankByAppearance(scan('markup', rstReader), lines) };
  const headings = scan('markup', format === 'help' ? helpReader : lineReader(LINE_FORMATS[format]!));
  if (format !== 'tex') return { headings };
  const ends = scan(
    'tex',
    byLine((text, line) => (text.startsWith('\\end{document}') ? { line } : undefined)),
  );
  const limit = (ends.at(-1)?.line ?? lines.length) - 1;
  return { headings: headings.filter(({ line }) => line <= limit).map((heading) => ({ ...heading, limit })) };
};
