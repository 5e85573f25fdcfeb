import { isBlank } from '../../core/lines';
import { type Item, item, type ParserInput } from '../item';

/** A kind of string or comment. Neither pattern may have a capturing group. */
export interface Quote {
  readonly kind: 'string' | 'comment';
  readonly opener: RegExp;
  /** Finds its end in a line. The opener's own text if absent. */
  readonly closer?: RegExp;
  readonly multiline?: boolean;
}

/** Each costs a search to the end of the text. */
const MAX_UNCLOSED = 20;

/**
 * Takes strings and comments out of the code; a string leaves quotes on each of its lines. One that is never
 * closed is half typed, and ends with its line.
 */
export function withoutQuotes(lines: readonly string[], quotes: readonly Quote[]): ParserInput {
  const openers = new RegExp(quotes.map(({ opener }) => `(${opener.source})`).join('|'), 'gi');
  const closers = new Map(quotes.map((quote) => [quote, quote.closer && new RegExp(quote.closer, 'g')]));
  const neverClosed = new Set<string>();
  const endIn = (text: string, from: number, quote: Quote, opener: string) => {
    const closer = closers.get(quote);
    if (!closer) return text.includes(opener, from) ? text.indexOf(opener, from) + opener.length : -1;
    closer.lastIndex = from;
    return closer.test(text) ? closer.lastIndex : -1;
  };

  const code = lines.map(() => '');
  const items: Item[] = [];
  for (let line = 0, column = 0; line < lines.length; ) {
    openers.lastIndex = column;
    const match = openers.exec(lines[line]!);
    code[line] += lines[line]!.slice(column, match?.index);
    if (!match) {
      [line, column] = [line + 1, 0];
      continue;
    }
    const [start, opener] = [line, match[0]];
    const quote = quotes[match.indexOf(opener, 1) - 1]!;
    const leads = column === 0 && isBlank(code[start]!);
    const mayGoOn = quote.multiline && !neverClosed.has(opener) && neverClosed.size < MAX_UNCLOSED;
    column = endIn(lines[line]!, openers.lastIndex, quote, opener);
    while (column < 0 && mayGoOn && ++line < lines.length) column = endIn(lines[line]!, 0, quote, opener);
    if (line === lines.length) neverClosed.add(opener);
    if (column < 0) [line, column] = [start, lines[start]!.length];
    if (quote.kind === 'string') for (let at = start; at <= line; at++) code[at] += '""';
    if (line > start || (leads && quote.kind === 'comment')) items.push(item(start, line, quote.kind));
  }
  return { code, items };
}
