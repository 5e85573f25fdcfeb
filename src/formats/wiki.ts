import { runLength, skipBlanks } from '../core/lines';
import type { BlockReader } from '../core/scan';
import type { Heading } from '../core/sections';
import { type Format, inlineSyntax, outside } from './format';
import { lineWhere, only, type Part } from './parts';
import { symbolSpellers, upToSix } from './spelling';

interface Wiki extends Pick<Format, 'filetypes'> {
  /** The more `=`, the higher the rank: six for the first, two for the last. */
  readonly descends?: boolean;
  /** What opens a block that holds no headings, and the text that closes it. */
  readonly opener: RegExp;
  closer(opener: RegExpExecArray): string;
  readonly inline: RegExp;
}

/** `== Title ==`. */
function enclosedTitle(text: string, { descends }: Wiki): Omit<Heading, 'line'> | undefined {
  const trimmed = text.trim();
  const count = runLength(trimmed, '=');
  const rank = descends ? 7 - count : count;
  if (count < (descends ? 2 : 1) || count > 6 || !trimmed.endsWith('=') || count === trimmed.length)
    return undefined;
  let end = trimmed.length;
  while (trimmed[end - 1] === '=') end--;
  return { rank, title: trimmed.slice(count, end).trim(), column: skipBlanks(text), symbol: '=' };
}

function wikiFormat(wiki: Wiki): Format {
  const reader: BlockReader<Part> = (lines, line, findings) => {
    const heading = enclosedTitle(lines[line]!, wiki);
    if (heading) findings.add({ ...heading, type: 'heading', line });
    const opener = !heading && wiki.opener.exec(lines[line]!);
    if (!opener) return line + 1;
    const closer = wiki.closer(opener).toLowerCase();
    const closes = (text: string) => text.toLowerCase().includes(closer);
    if (closes(lines[line]!.slice(opener.index + opener[0].length))) return line + 1;
    const end = lineWhere(lines, line + 1, closes);
    // Vimwiki's `{{{` and `}}}` are markers as well, and fold their block.
    const own = Number(closer === '}}}');
    if (closer !== '-->' && end - own >= line + own)
      findings.add({ type: 'literal', line: line + own, end: end - own });
    return end + 1;
  };
  return {
    filetypes: wiki.filetypes,
    read: ({ scan }) => ({ headings: only('heading', scan('markup', reader)) }),
    plainText: ({ scan, lines }) => outside(lines, only('literal', scan('markup', reader)), wiki.inline),
    spellers: symbolSpellers(wiki.descends ? (rank) => rank <= 5 && 7 - rank : upToSix, true),
  };
}

const TAGS = 'pre|nowiki|code|file|syntaxhighlight|source|math';
const TAGGED = {
  opener: new RegExp(String.raw`<(${TAGS})\b[^<>/]*>|<!--`, 'i'),
  closer: ([, tag]: RegExpExecArray) => (tag ? `</${tag}>` : '-->'),
  inline: inlineSyntax(
    [/<!--.{0,999}?-->/],
    [
      new RegExp(String.raw`<(?<tag>${TAGS})\b.{0,999}?</\k<tag>>`),
      /\{\{.{0,999}\}\}/,
      /''[^'\n]+''|%%[^%\n]+%%/,
    ],
  ),
};

export const mediawiki = wikiFormat({ ...TAGGED, filetypes: { mediawiki: 'mediawiki mw' } });
export const dokuwiki = wikiFormat({ ...TAGGED, filetypes: { dokuwiki: 'dokuwiki' }, descends: true });
export const vimwiki = wikiFormat({
  filetypes: { vimwiki: 'wiki vimwiki' },
  opener: /^\s*\{\{[{$]/,
  closer: ([opener]) => (opener.endsWith('$') ? '}}$' : '}}}'),
  inline: inlineSyntax([/^%%.*/], [/`[^`\n]+`/, /\$[^$\n]+\$/]),
});
