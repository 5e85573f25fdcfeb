import { lastNonBlank } from '../../core/lines';
import { definition, type Item, item, type ParserInput } from '../item';
import { looseBrackets } from './brackets';

const DIRECTIVE =
  /^\s*#\s*(if|el|endif|define|(?=undef|include|import|pragma|error|warning|line|region|endregion))/;

/** The start or end of a comment that reaches beyond a directive's line. */
function looseComment(text: string): string {
  const [opens, closes] = [text.lastIndexOf('/*'), text.lastIndexOf('*/')];
  if (opens > closes) return /["/]/.test(text.slice(0, opens)) ? '' : '/*';
  return closes >= 0 && opens < 0 && !text.includes('"') ? '*/' : '';
}

/** A longer branch holds more than the start or the end of something. */
const MAX_TWIN_LINES = 40;
const HEAD = /\([^;{}]{0,200}\)$/;

/** Whether a later branch opens or closes again what the first one has, as a second head of a function does. */
function isTwin(first: readonly string[], later: readonly string[], next: string): boolean {
  if (
    next.trimStart().startsWith('{') &&
    [first, later].every((lines) => HEAD.test(lines.join('').slice(-200).trimEnd()))
  )
    return true;
  const loose = looseBrackets(later);
  return loose !== '' && loose === looseBrackets(first);
}

/** Blanks the twins among a conditional's branches. `edges` are the lines of its directives. */
function hideTwins(code: string[], edges: readonly number[], next: string): void {
  for (let branch = 1; branch + 1 < edges.length; branch++) {
    const [from, to] = [edges[branch]! + 1, edges[branch + 1]!];
    if (to - from <= MAX_TWIN_LINES && isTwin(code.slice(edges[0], edges[1]), code.slice(from, to), next))
      code.fill('', from, to);
  }
}

/** C's directives may stand in mid-statement, where a grammar loses whole functions over them. */
export function directives(lines: readonly string[]): ParserInput {
  const code = lines.slice();
  const items: Item[] = [];
  const open: number[][] = [];
  for (let line = 0; line < lines.length; line++) {
    const start = line;
    const word = lines[line]!.includes('#') ? DIRECTIVE.exec(lines[line]!)?.[1] : undefined;
    if (word === undefined) continue;
    while (lines[line]!.endsWith('\\') && line + 1 < lines.length) code[line++] = '';
    code[line] = looseComment(lines[line]!);
    const conditional = open.at(-1);
    if (word === 'if') open.push([start]);
    else if (word === 'define') {
      const [, name, parameters] = /define\s+(\w+)(\()?/.exec(lines[start]!) ?? [];
      items.push(item(start, line, 'function', name));
      if (name && parameters) items.push(definition(start, line, 'function', name));
    } else if (word !== '' && conditional) {
      const branch = conditional.at(-1)!;
      if (conditional.length > 1) items.push(item(branch, lastNonBlank(lines, branch, start - 1), 'block'));
      conditional.push(start);
      if (word !== 'endif') continue;
      items.push({ ...item(open.pop()![0]!, start, 'block'), closed: true });
      hideTwins(code, conditional, lines[line + 1] ?? '');
    }
  }
  return { code, items };
}
