// Lines whose indentation says nothing of the block they stand in, in any language.
import { commentStyles } from './comments';
import { skipBlanks } from './lines';

/** Also the labels and comments of Fortran's fixed form. */
const DIRECTIVE =
  /^(?:(?:# {0,9}|[%`!.-]|\{?\$)(?:ifn?def|if|els?e?if\w*|else|endif|define|undef|include|pragma|line|error)\b|\d{1,5} +(?:continue|format)\b|c {2})/i;
export const CONFLICT_MARKER = /^(?:[<|>]{7}(?: |$)|={7}$)/;
/** Words that divide a block, and may stand outside its indentation. */
export const DIVIDER = /^\s*(?:contains|private|protected|public)\s*$/i;

/** A line that ends something, so that nothing below belongs to it. */
export const ENDING = /^(?:[}\])]|end)/i;

const MAX_STRING_LINES = 1000;
const TAIL = 200;
const HEREDOC = /(?<!<)<<[-~<]?(?: ?(?:trim |eval )*([A-Z][A-Z\d_]+)\b|['"](\w+)['"])/;
/** What opens a long string at the end of a line, and what closes it. */
const LONG_STRINGS = Object.entries({ '@"': '"@', "@'": "'@", '[[': ']]', '[=[': ']=]', 'R"(': ')"' });

const isOdd = (text: string, quote: string) => text.split(quote).length % 2 === 0;

export class Asides {
  private readonly styles;

  constructor(commentstring: string) {
    // PowerShell's 'commentstring' does not tell of its long comments.
    this.styles = commentStyles(commentstring).concat(
      commentstring[0] === '#' ? commentStyles('<#%s#>') : [],
    );
  }

  isComment(text: string): boolean {
    return this.styles.some(({ leader }) => text.startsWith(leader));
  }

  /** Whether a line takes no part: a directive, comment or conflict marker in the first column, or a divider. */
  has(text: string): boolean {
    return DIRECTIVE.test(text) || this.isComment(text) || DIVIDER.test(text) || CONFLICT_MARKER.test(text);
  }

  /** The last line of a string or comment that the line leaves open: the line itself if none, and -1 if it has no end. */
  stringEnd(lines: readonly string[], line: number): number {
    const closes = this.closerOf(lines[line]!, lines[line + 1] ?? '');
    if (!closes) return line;
    const limit = Math.min(line + MAX_STRING_LINES, lines.length - 1);
    for (let end = line + 1; end <= limit; end++) if (closes(lines[end]!)) return end;
    return -1;
  }

  private closerOf(whole: string, next: string): ((text: string) => boolean) | undefined {
    const text = whole.slice(-TAIL).trimEnd();
    const comment = this.styles.find(({ leader }) => whole.startsWith(leader, skipBlanks(whole)));
    if (comment)
      return whole.includes(comment.trailer) ? undefined : (other) => other.includes(comment.trailer);
    if (!/["'`<[]/.test(text)) return undefined;
    const word = text.includes('<<') ? HEREDOC.exec(text)?.slice(1).find(Boolean) : undefined;
    if (word) return (other) => other.trim().replace(/[;,)]$/, '') === word;
    const closer =
      LONG_STRINGS.find(([opener]) => text.endsWith(opener))?.[1] ??
      ['"""', "'''"].find((quote) => text.includes(quote) && isOdd(text, quote));
    if (closer) return (other) => other.includes(closer);
    // A lone quote may be anything, so it counts only where the next line would cut a block.
    const isCut =
      skipBlanks(whole) > 0 && skipBlanks(next) === 0 && !ENDING.test(next) && /[=(, ]["`]/.test(text);
    const quote = isCut && ['"', '`'].find((quote) => isOdd(text, quote) && !this.isComment(quote));
    return quote ? (other) => isOdd(other, quote) : undefined;
  }
}
