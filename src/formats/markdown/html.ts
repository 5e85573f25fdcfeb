import { isBlank } from '../../core/lines';

const BLOCK_TAGS =
  'address|article|aside|base|basefont|blockquote|body|caption|center|col|colgroup|dd|details|dialog|dir|div|' +
  'dl|dt|fieldset|figcaption|figure|footer|form|frame|frameset|h[1-6]|head|header|hr|html|iframe|legend|li|' +
  'link|main|menu|menuitem|nav|noframes|ol|optgroup|option|p|param|search|section|summary|table|tbody|td|' +
  'tfoot|th|thead|title|tr|track|ul';

/** The end of an HTML block: the first line that matches, or a blank line. */
export type HtmlEnd = RegExp | 'blank';

const BLOCK_KINDS: readonly (readonly [RegExp, HtmlEnd])[] = [
  [/^<(?:script|pre|textarea|style)(?:\s|>|$)/i, /<\/(?:script|pre|textarea|style)>/i],
  [/^<!--/, /-->/],
  [/^<\?/, /\?>/],
  [/^<![a-z]/i, />/],
  [/^<!\[CDATA\[/, /\]\]>/],
  [new RegExp(`^</?(?:${BLOCK_TAGS})(?:\\s|/?>|$)`, 'i'), 'blank'],
];

const TAG_NAME = /<[a-z][a-z\d-]*/iy;
const ATTRIBUTE = /\s+[a-z_:][\w:.-]*(?:\s*=\s*(?:[^"'=<>`\s]+|'[^']*'|"[^"]*"))?/iy;
const TAG_END = /\s*\/?>/y;
const CLOSING_TAG = /<\/[a-z][a-z\d-]*\s*>/iy;

/** Whether the text is one complete tag. Attributes are taken one by one to keep the regex stack flat. */
function isLoneTag(text: string): boolean {
  let index = 0;
  const take = (regex: RegExp) => {
    regex.lastIndex = index;
    if (!regex.test(text)) return false;
    index = regex.lastIndex;
    return true;
  };
  if (!take(CLOSING_TAG)) {
    if (!take(TAG_NAME)) return false;
    while (take(ATTRIBUTE));
    if (!take(TAG_END)) return false;
  }
  return isBlank(text.slice(index));
}

/** How the HTML block that starts with this text ends, if one does start. */
export function htmlBlockEnd(text: string, inParagraph: boolean): HtmlEnd | undefined {
  const kind = BLOCK_KINDS.find(([start]) => start.test(text));
  if (kind) return kind[1];
  return !inParagraph && isLoneTag(text) ? 'blank' : undefined;
}

const WRAPPER =
  /<(\/?)(details|div|section|aside|article|blockquote|center|figure|table|DETAILS|DIV|[A-Z][a-z][\w.]*)(?=[\s>]|$)([^<>]*)/g;

/** The tags of a line that may have Markdown between them, components of MDX too. */
export function wrapperTags(text: string): { name: string; opens: boolean }[] {
  return [...text.matchAll(WRAPPER)]
    .filter(([, , , attributes]) => !attributes!.endsWith('/'))
    .map(([, slash, name]) => ({ name: name!.toLowerCase(), opens: !slash }));
}

/** The rank and title of a line that starts with `<h1>` to `<h6>`. */
export function htmlHeading(text: string): { rank: number; title: string } | undefined {
  const tag = /^\s*<h([1-6])(?=[\s>]|$)/i.exec(text);
  return tag ? { rank: Number(tag[1]), title: text.replace(/<[^<>]*>/g, '').trim() } : undefined;
}
