const C_TOKEN =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|\bR"(\w{0,16})\([\s\S]*?(?:\)\1"|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])'|[()[\]{}]/g;

/** A template's arguments that run into the end of their block. */
const OPEN_TEMPLATE = /\w<[\w:,*& ]{0,200}\n\s{0,200}\}/;

/** Whether C-like code closes all that it opens. */
export const isBalanced = (lines: readonly string[]) =>
  looseBrackets(lines) === '' && !OPEN_TEMPLATE.test(lines.join('\n'));

/** The brackets of C-like code that have no partner in it, in order. */
export function looseBrackets(lines: readonly string[]): string {
  const loose: string[] = [];
  for (const [token] of lines.join('\n').matchAll(C_TOKEN)) {
    if (!'()[]{}'.includes(token)) continue;
    if (['()', '[]', '{}'].includes(loose.at(-1) + token)) loose.pop();
    else loose.push(token);
  }
  return loose.join('');
}
