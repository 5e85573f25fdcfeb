// What HTML and the component formats built on it share.
import type { Item } from '../item';
import type { Inlay } from '../language';

const MAX_TAG_LINES = 10;

function languageOfTag(tag: string, attributes: string, script: string): string | undefined {
  const attribute = (name: string) => new RegExp(`\\s${name}=["']?([^"'\\s]+)`, 'i').exec(attributes)?.[1];
  const [lang, type = 'module'] = [attribute('lang'), attribute('type')];
  if (tag === 'template') return lang === 'html' ? undefined : lang;
  if (lang) return lang === 'less' || lang === 'postcss' ? 'scss' : lang;
  if (tag.toLowerCase() === 'style') return 'css';
  return type === 'module'
    ? script
    : /javascript|typescript|json/.exec(type.replace('importmap', 'json'))?.[0];
}

/** The scripts, style sheets and templates in another language among a document's items. `script` is the language of a script that names none. */
export function scripts(items: readonly Item[], lines: readonly string[], script = 'javascript'): Inlay[] {
  return items.flatMap(({ start, end }) => {
    if (!/^\s*<(?:script|style|template)\b/i.test(lines[start]!) || !/<\/(?:s|template)/i.test(lines[end]!))
      return [];
    const head = lines.slice(start, Math.min(start + MAX_TAG_LINES, end)).join('\n');
    const [whole, tag, attributes] =
      /^\s*<(\w+)\b((?:[^>"']|"[^"]*"|'[^']*')*)> *(?=$|[\r\n])/.exec(head.slice(0, 2000)) ?? [];
    const language = whole && languageOfTag(tag!, attributes!, script);
    return language ? [{ language, start: start + whole.split('\n').length - 1, end }] : [];
  });
}

/** Where the text is not markup: comments, scripts and styles. */
const RAW_OPENER = /<!--|<(script|style)\b(?![^<>]*\/>)/y;
/** Names that HTML would take for a void element's, or for a script's that never ends. */
const MISLEADING_NAME = /<\/?(?=[A-Z])|<(?=script|style)/y;
const SIGNIFICANT = /[<>{}"'`&]/g;

/**
 * Makes a component read as HTML. Expressions in tags become empty values, `_` stands for `<`, `>` and `&` that are
 * operators, and misleading names get a prefix.
 */
export function asHtml(lines: readonly string[]): string[] {
  const text = lines.join('\n');
  const parts: string[] = [];
  let copied = 0;
  const replace = (from: number, to: number, by: string) => {
    parts.push(text.slice(copied, from), by);
    copied = to;
  };
  let inTag = false;
  /** In a tag: the attribute's quote, how many braces are open, and where the outermost is. */
  let [quote, depth, brace] = ['', 0, 0];
  SIGNIFICANT.lastIndex = 0;
  for (let match = SIGNIFICANT.exec(text); match; match = SIGNIFICANT.exec(text)) {
    const { 0: char, index } = match;
    // A block's tag in the first column ends whatever was left half typed.
    if (
      char === '<' &&
      text[index - 1] === '\n' &&
      /^<\/?(?:script|style|template)\b/.test(text.slice(index, index + 11))
    )
      [inTag, quote, depth] = [false, '', 0];
    if (!inTag) {
      RAW_OPENER.lastIndex = MISLEADING_NAME.lastIndex = index;
      const raw = RAW_OPENER.exec(text);
      const tag = char === '<' ? /^<\/?[a-z!]/i.exec(text.slice(index, index + 3))?.[0] : undefined;
      if (raw) SIGNIFICANT.lastIndex = endOfRaw(text, index, raw[1]);
      else if (MISLEADING_NAME.test(text))
        replace(index, MISLEADING_NAME.lastIndex, `${text.slice(index, MISLEADING_NAME.lastIndex)}x-`);
      else if (!tag && '<>&'.includes(char)) replace(index, index + 1, '_');
      inTag = !raw && tag !== undefined;
    } else if (quote) {
      if (char === quote) quote = '';
    } else if (char === '{') {
      if (depth++ === 0) brace = index;
    } else if (depth > 0) {
      const breaks =
        char === '}' && --depth === 0 ? text.slice(brace, index).replace(/[^\n]+/g, '') : undefined;
      if (breaks !== undefined)
        replace(brace, index + 1, `${text[brace - 1] === '=' ? '' : ' _='}"${breaks}" `);
    } else if (char === '>') inTag = false;
    else if (char === '"' || char === "'") quote = char;
  }
  return (parts.join('') + text.slice(copied)).split('\n');
}

function endOfRaw(text: string, from: number, tag: string | undefined): number {
  const end = text.indexOf(tag ? `</${tag}` : '-->', from);
  return end < 0 ? text.length : end + (tag ? 0 : 3);
}
