import { lastNonBlank } from '../../core/lines';
import { definition, type Item, item, type ParserInput } from '../item';

const DIRECTIVE =
  /^\s*#\s*(if|el|endif|define|(?=undef|include|import|pragma|error|warning|line|region|endregion))/;

/** The start or end of a comment that reaches beyond a directive's line. */
function looseComment(text: string): string {
  const [opens, closes] = [text.lastIndexOf('/*'), text.lastIndexOf('*/')];
  if (opens > closes) return /["/]/.test(text.slice(0, opens)) ? '' : '/*';
  return closes >= 0 && opens < 0 && !text.includes('"') ? '*/' : '';
}

/** C's directives may stand in mid-statement, where a grammar loses whole functions over them. */
export function directives(lines: readonly string[]): ParserInput {
  const code = lines.slice();
  const items: Item[] = [];
  const open: { start: number; branch?: number }[] = [];
  for (let line = 0; line < lines.length; line++) {
    const start = line;
    const word = lines[line]!.includes('#') ? DIRECTIVE.exec(lines[line]!)?.[1] : undefined;
    if (word === undefined) continue;
    while (lines[line]!.endsWith('\\') && line + 1 < lines.length) code[line++] = '';
    code[line] = looseComment(lines[line]!);
    const conditional = open.at(-1);
    if (word === 'if') open.push({ start });
    else if (word === 'define') {
      const [, name, parameters] = /define\s+(\w+)(\()?/.exec(lines[start]!) ?? [];
      items.push(item(start, line, 'function', name));
      if (name && parameters) items.push(definition(start, line, 'function', name));
    } else if (word !== '' && conditional) {
      const { branch } = conditional;
      if (branch !== undefined) items.push(item(branch, lastNonBlank(lines, branch, start - 1), 'block'));
      conditional.branch = start;
      if (word === 'endif') items.push({ ...item(open.pop()!.start, start, 'block'), closed: true });
    }
  }
  return { code, items };
}
