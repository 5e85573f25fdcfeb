import { runLength } from '../core/lines';
import { byLine } from '../core/scan';
import type { Heading } from '../core/sections';
import type { SourceInput } from '../core/source';
import {
  type Delimiter,
  type Format,
  inlineSyntax,
  isWithin,
  nestedPairs,
  outside,
  type Span,
  TEX_MATH,
} from './format';
import { only, type Part } from './parts';

const DRAWER = ':';
const LITERALS = new Set(['_src', '_example', '_export', '_comment', '_verse']);
const CODE = /(?<![^\s('"{-])(?<sign>[~=])\S(?:.{0,500}?\S)?\k<sign>(?!\w)/;
const MACRO = /\{\{\{[a-z].{0,500}?\}\}\}/;
const FIXED_WIDTH_OR_PROPERTY = /^[ \t]*:.*/;
const INLINE = inlineSyntax([/^[ \t]*# .*/], [CODE, MACRO, FIXED_WIDTH_OR_PROPERTY, /\$[^$\n]+\$/, TEX_MATH]);

const reader = byLine<Part>((text, line) => {
  const rank = runLength(text, '*');
  if (rank > 0 && text[rank] === ' ') {
    return { type: 'heading', line, rank, title: text.slice(rank).trim(), column: 0, symbol: '*' };
  }
  const [, side, name = ''] = /^\s*#\+(begin|end)(_\S+|(?=:))/i.exec(text) ?? [];
  if (side)
    return { type: 'delimiter', line, name: name.toLowerCase(), opens: side.length === 'begin'.length };
  const drawer = /^\s*:([\p{L}\p{N}_-]+):\s*$/u.exec(text)?.[1];
  return drawer ? { type: 'delimiter', line, name: DRAWER, opens: !/^end$/i.test(drawer) } : undefined;
});

/** A literal block is unclosed if another of its name begins first, since the next end is that one's. */
function literalBlocks(delimiters: readonly Delimiter[]): (Span & { name: string })[] {
  const literals: (Span & { name: string })[] = [];
  const next = new Map<string, Delimiter>();
  for (const delimiter of delimiters.toReversed()) {
    const { line, name, opens } = delimiter;
    if (!LITERALS.has(name)) continue;
    const closer = next.get(name);
    next.set(name, delimiter);
    if (!opens || !closer || closer.opens) continue;
    while (literals.length > 0 && literals.at(-1)!.line < closer.line) literals.pop();
    literals.push({ line, end: closer.line, name });
  }
  return literals.reverse();
}

/** Drawers and all other blocks close within their section, or not at all. */
function readOrg({ scan }: SourceInput) {
  const parts = scan('markup', reader);
  const literals = literalBlocks(only('delimiter', parts));
  const headings: Heading[] = [];
  const bySection: Delimiter[][] = [[]];
  for (const part of parts) {
    if (isWithin(literals, part.line)) continue;
    if (part.type === 'heading') {
      headings.push(part);
      bySection.push([]);
    } else if (part.type === 'delimiter') {
      const before = bySection.at(-1)!.at(-1);
      // Drawers do not nest: what looks like one inside another is a property without a value.
      if (!(part.name === DRAWER && part.opens && before?.name === DRAWER && before.opens))
        bySection.at(-1)!.push(part);
    }
  }
  const pairs = bySection.flatMap((delimiters) => (delimiters.length > 1 ? nestedPairs(delimiters) : []));
  const blocks = literals.concat(pairs.map(({ line, end, opener }) => ({ line, end, name: opener.name })));
  return { headings, literals, blocks };
}

export const org: Format = {
  filetypes: { org: 'org' },
  read(input) {
    const { headings, blocks } = readOrg(input);
    const ranges = blocks.map(({ line, end, name }) => ({
      start: line,
      end,
      kind: name === DRAWER ? 'drawer' : 'block',
    }));
    return { headings, ranges, blocks };
  },
  plainText(input) {
    const code = readOrg(input).literals.filter(({ name }) => name !== '_comment');
    return outside(input.lines, code, INLINE);
  },
  attributes: /\s:[\p{L}\p{N}_@#%:]+:$/u,
  clinging: [/^\s*(?:SCHEDULED:|DEADLINE:|CLOSED:|:[^\s:]+:|\|)/],
};
