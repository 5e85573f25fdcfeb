import { isBlank } from '../core/lines';
import type { BlockReader } from '../core/scan';
import type { Heading } from '../core/sections';
import { type Format, outside } from './format';
import { isRule, only, type Part } from './parts';
import type { Sectioned, Speller } from './spelling';

const EXAMPLE_START = /(?:^| )>[a-z\d]*$/;
/** Words in capitals that name no key, and nothing after them but what starts with a tag. */
const CAPITALS =
  /^(?!CTRL-|META-|ALT-)(?:[\d.]{1,9} +)?[A-Z][-A-Z\d.()_]+(?:[ \t]+[A-Z\d.()][-A-Z\d.()_]*){0,30}(?=\s*$|\s+\*[^\s*]+\*)/;

/** Ranks 1 and 2 have a line of `=` or `-` above the title, and rank 3 is in capitals. */
const reader: BlockReader<Part> = (lines, line, findings) => {
  const [text, below] = [lines[line]!, lines[line + 1]];
  if (/^(?:={8}|-{8})/.test(text) && isRule(text) && below !== undefined) {
    const title = below.replace(/\*[^\s*]+\*/g, '').trim();
    findings.add({
      type: 'heading',
      line,
      end: line + 1,
      rank: text[0] === '=' ? 1 : 2,
      title,
      overlined: true,
    });
    return line + 2;
  }
  const title = CAPITALS.exec(text)?.[0];
  // A sentence may end on a line of its own, in a word such as "GUI."
  if (title && !(title.endsWith('.') && title === text.trimEnd())) {
    findings.add({ type: 'heading', line, rank: 3, title });
  }
  if (!EXAMPLE_START.test(text.slice(-30))) return line + 1;
  let next = line + 1;
  while (next < lines.length && (isBlank(lines[next]!) || /^\s/.test(lines[next]!))) next++;
  if (next > line + 1) findings.add({ type: 'literal', line: line + 1, end: next - 1 });
  return next;
};

/** Rank 3 has no rule. Whether the title is in the capitals that it then needs is left to the check. */
function helpSpeller({ line, overlined }: Heading, { lines, sections }: Sectioned): Speller {
  const model = overlined ? line : sections.find(({ heading }) => heading.overlined)?.start;
  const length = model === undefined ? 78 : lines[model]!.trimEnd().length;
  return {
    now: { above: overlined ? lines[line] : undefined, prefix: '', suffix: '' },
    at: (rank) =>
      rank >= 1 && rank <= 3 ? { above: '=-'[rank - 1]?.repeat(length), prefix: '', suffix: '' } : undefined,
  };
}

export const help: Format = {
  filetypes: { help: 'txt' },
  recognises: (text) => /\b(?:ft|filetype)=help\b/.test(text.slice(-500)),
  read: ({ scan }) => ({ headings: only('heading', scan('markup', reader)) }),
  plainText: ({ scan, lines }) =>
    outside(lines, only('literal', scan('markup', reader)), /`[^`\n]+`|"[^"\n]+"/g),
  spellers:
    (text) =>
    ({ heading }) =>
      helpSpeller(heading, text),
};
