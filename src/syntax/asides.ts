// What a grammar stumbles on, though lines alone tell it: C's directives may stand in mid-statement, and
// Perl's grammar misses most heredocs. These are folded here and hidden from the parser.
import { lastNonBlank } from '../core/lines';
import { outerFirst } from '../core/tree';
import type { Item } from './walk';

export interface Asides {
  /** The text for the parser. */
  readonly code: readonly string[];
  readonly items: readonly Item[];
}

function item(start: number, end: number, kind: string): Item {
  return { from: start, reach: end, start, end, kind, closed: false, isString: kind === 'string' };
}

const DIRECTIVE =
  /^\s*#\s*(if|el|endif|define|(?=undef|include|import|pragma|error|warning|line|region|endregion))/;

/** The start or end of a comment that reaches beyond a directive's line. */
function looseComment(text: string): string {
  const [opens, closes] = [text.lastIndexOf('/*'), text.lastIndexOf('*/')];
  if (opens > closes) return /["/]/.test(text.slice(0, opens)) ? '' : '/*';
  return closes >= 0 && opens < 0 && !text.includes('"') ? '*/' : '';
}

function directives(lines: readonly string[]): Asides {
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
    else if (word === 'define') items.push(item(start, line, 'function'));
    else if (word !== '' && conditional) {
      const { branch } = conditional;
      if (branch !== undefined) items.push(item(branch, lastNonBlank(lines, branch, start - 1), 'block'));
      conditional.branch = start;
      if (word === 'endif') items.push({ ...item(open.pop()!.start, start, 'block'), closed: true });
    }
  }
  return { code, items };
}

const HEREDOC = /^([^#]*?)<<~?(?:([A-Z_]\w*)|\s*"([^"]+)"|\s*'([^']+)')/;

function perlBlocks(lines: readonly string[]): Asides {
  const code = lines.slice();
  const items: Item[] = [];
  const lastLineOf = new Map(lines.map((text, line) => [text.trim(), line]));
  for (let start = 0; start < lines.length; start++) {
    const text = lines[start]!;
    const isPod = /^=[a-z]/.test(text);
    const heredoc = text.includes('<<') ? HEREDOC.exec(text) : null;
    const closer = isPod ? '=cut' : heredoc?.slice(2).find(Boolean);
    if (text === '__END__' || text === '__DATA__') code.fill('', start);
    // A heredoc without its end is half typed, or a shift.
    if (closer === undefined || (!isPod && (lastLineOf.get(closer) ?? 0) <= start)) continue;
    let end = start;
    while (end + 1 < lines.length && lines[end]!.trim() !== closer) end++;
    const opener = heredoc && !isPod && code[start] ? `${heredoc[1]}""${text.slice(heredoc[0].length)}` : '';
    code.fill('', start, end + 1)[start] = opener;
    items.push(item(start, end, isPod ? 'comment' : 'string'));
    start = end;
  }
  return { code, items };
}

export function asidesOf(language: string, lines: readonly string[]): Asides {
  if (language === 'c' || language === 'cpp' || language === 'c_sharp') return directives(lines);
  return language === 'perl' ? perlBlocks(lines) : { code: lines, items: [] };
}

/** Adds the asides that fold without harm: not those in a comment or string, nor an `#if` that a block crosses. */
export function withAsides(items: readonly Item[], { code, items: asides }: Asides): readonly Item[] {
  const long = asides.filter(({ start, end }) => end > start);
  if (long.length === 0) return items;
  const innermost = new Array<Item | undefined>(code.length);
  for (const outer of items.toSorted(outerFirst)) innermost.fill(outer, outer.start + 1, outer.end);
  return items.concat(
    long.filter(({ start, end, isString }) => {
      const around = innermost[start];
      return isString || (around === innermost[end] && !around?.isString && around?.kind !== 'comment');
    }),
  );
}
