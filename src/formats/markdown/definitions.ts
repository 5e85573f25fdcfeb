import { skipBlanks } from '../../core/lines';

const MAX_LABEL = 999;
const PUNCTUATION = /[!-/:-@[-`{-~]/;

/** The index after the unescaped `close` that ends what starts at `from`; nothing if `forbidden` comes first. */
function skipDelimited(text: string, from: number, close: string, forbidden: string): number | undefined {
  for (let index = from + 1; index < text.length; index++) {
    const char = text[index]!;
    if (char === close) return index + 1;
    if (forbidden.includes(char)) return undefined;
    if (char === '\\' && text[index + 1] !== '\n') index++;
  }
  return undefined;
}

function skipDestination(text: string, from: number): number | undefined {
  if (text[from] === '<') return skipDelimited(text, from, '>', '<\n');
  let depth = 0;
  let index = from;
  for (; index < text.length && !' \t\n'.includes(text[index]!); index++) {
    if (text[index] === '\\' && PUNCTUATION.test(text.charAt(index + 1))) index++;
    else if (text[index] === '(') depth++;
    else if (text[index] === ')' && --depth < 0) return undefined;
  }
  return index > from && depth === 0 ? index : undefined;
}

function skipTitle(text: string, from: number): number | undefined {
  const open = text[from];
  if (open === '(') return skipDelimited(text, from, ')', '(');
  return open === '"' || open === "'" ? skipDelimited(text, from, open, '') : undefined;
}

/** Skips blanks and at most one line end. */
function skipGap(text: string, from: number): number {
  const index = skipBlanks(text, from);
  return text[index] === '\n' ? skipBlanks(text, index + 1) : index;
}

function skipLineEnd(text: string, from: number | undefined): number | undefined {
  if (from === undefined) return undefined;
  const index = skipBlanks(text, from);
  return text[index] === '\n' ? index + 1 : undefined;
}

function skipDefinition(text: string, from: number): number | undefined {
  const colon = text[from] === '[' ? skipDelimited(text, from, ']', '[') : undefined;
  if (colon === undefined || text[colon] !== ':') return undefined;
  const label = text.slice(from + 1, colon - 1);
  if (label.length > MAX_LABEL || label.trim() === '') return undefined;
  const afterDestination = skipDestination(text, skipGap(text, colon + 1));
  if (afterDestination === undefined) return undefined;
  const title = skipGap(text, afterDestination);
  const afterTitle = title > afterDestination ? skipTitle(text, title) : undefined;
  return skipLineEnd(text, afterTitle) ?? skipLineEnd(text, afterDestination);
}

/** How many of a paragraph's first lines are link reference definitions, which no underline makes a heading. */
export function definitionLines(paragraph: readonly string[]): number {
  if (!paragraph[0]?.startsWith('[')) return 0;
  const text = `${paragraph.join('\n')}\n`;
  let end = 0;
  for (let next = skipDefinition(text, 0); next !== undefined; next = skipDefinition(text, end)) end = next;
  return text.slice(0, end).split('\n').length - 1;
}
