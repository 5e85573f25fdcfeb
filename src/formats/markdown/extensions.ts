import { isBlank, lastNonBlank, skipBlanks } from '../../core/lines';

/** A block that CommonMark lacks: its last line, `'unclosed'`, or nothing where none starts. */
export type BlockEnd = number | 'unclosed' | undefined;

/** YAML or TOML front matter. As in pandoc, `---` with a blank line after it is a rule instead. */
export function frontMatterEnd(lines: readonly string[]): BlockEnd {
  const opener = lines[0]?.trimEnd();
  if (opener !== '---' && opener !== '+++') return undefined;
  if (opener === '---' && isBlank(lines[1] ?? '')) return undefined;
  for (let line = 1; line < lines.length; line++) {
    const text = lines[line]!.trimEnd();
    if (text === opener || (text === '...' && opener === '---')) return line;
  }
  return 'unclosed';
}

/** Display math from a line that starts with `$$`. Only a bare `$$` reaches over blank lines. */
export function mathEnd(lines: readonly string[], from: number): BlockEnd {
  const opener = lines[from]!.trim();
  if (!opener.startsWith('$$') || opener.includes('$$', 2)) return undefined;
  for (let line = from + 1; line < lines.length; line++) {
    if (lines[line]!.includes('$$')) return line;
    if (opener !== '$$' && isBlank(lines[line]!)) break;
  }
  return 'unclosed';
}

interface Enclosure {
  readonly opener: RegExp;
  readonly closer: RegExp;
  readonly isCode: boolean;
}

/** Comments of MDX and Jekyll, and the code blocks of Hugo and Jekyll. */
const ENCLOSURES: readonly Enclosure[] = [
  { opener: /^\s*\{\s*\/\*/, closer: /\*\/\s*\}/, isCode: false },
  { opener: /^\s*\{%-?\s*comment\b/, closer: /\{%-?\s*endcomment\b/, isCode: false },
  { opener: /^\s*\{\{[<%]\s*highlight\b/, closer: /\{\{[<%]\s*\/\s*highlight\b/, isCode: true },
  { opener: /^\s*\{%-?\s*highlight\b/, closer: /\{%-?\s*endhighlight\b/, isCode: true },
];

export function enclosureAt(text: string): Enclosure | undefined {
  return ENCLOSURES.find(({ opener }) => opener.test(text));
}

/** One is unclosed if another of its kind opens first. */
export function enclosureEnd(
  lines: readonly string[],
  from: number,
  { opener, closer }: Enclosure,
): BlockEnd {
  if (closer.test(lines[from]!)) return undefined;
  for (let line = from + 1; line < lines.length && !opener.test(lines[line]!); line++) {
    if (closer.test(lines[line]!)) return line;
  }
  return 'unclosed';
}

/** An Obsidian comment from a line that starts or ends with `%%`. A later `%% text` is a remark, not its end. */
export function percentCommentEnd(lines: readonly string[], from: number): BlockEnd {
  const opener = lines[from]!.trim();
  const isOpen = opener.split('%%').length % 2 === 0;
  if (!isOpen || !(opener.startsWith('%%') || opener.endsWith(' %%'))) return undefined;
  for (let line = from + 1; line < lines.length; line++) {
    if (lines[line]!.includes('%%')) return /^\s*%%\s*[^\s%]/.test(lines[line]!) ? 'unclosed' : line;
  }
  return 'unclosed';
}

const ANCHOR =
  /^ {0,3}(?:(?:<(a|span|div)\s[^<>]{0,200}?\b(?:id|name)=[^<>]{1,500}(?:><\/\1>|\/>)\s*|<a\s+(?:id|name)=[^<>]{1,500}>\s*){1,9}|\([^\s()]+\)=\s*)$/i;

/** An empty element that links point to, or MyST's `(label)=`. */
export function isAnchor(text: string): boolean {
  const first = text[skipBlanks(text)];
  return (first === '<' || first === '(') && ANCHOR.test(text);
}

/**
 * How many lines above a heading are its own, given the anchors since the heading before. Anchors that hug the text
 * above them and not the heading are that text's.
 */
export function leadOf(lines: readonly string[], heading: number, anchors: readonly number[]): number {
  let start = heading;
  for (let index = anchors.length - 1; index >= 0; index--) {
    const last = anchors[index]!;
    if (last >= start || lastNonBlank(lines, last, start - 1) > last) break;
    while (anchors[index - 1] === anchors[index]! - 1) index--;
    const first = anchors[index]!;
    // A comment straight above an anchor is about it, and is no text that the anchor could belong to.
    const above = lines[first - 1] ?? '';
    const isComment = above.startsWith('<!--') && above.indexOf('-->') === above.trimEnd().length - 3;
    if (last < start - 1 && !isBlank(above) && !isComment) break;
    start = isComment ? first - 1 : first;
  }
  return heading - start;
}

/** Whether the line opens or closes one of pandoc's fenced divs. */
export function divFence(text: string): 'open' | 'close' | undefined {
  if (!text.startsWith(':::')) return undefined;
  return /[^:\s]/.test(text) ? 'open' : 'close';
}
