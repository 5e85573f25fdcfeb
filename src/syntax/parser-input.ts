import { sharedEnds } from '../core/splice';
import { outerFirst } from '../core/tree';
import { folds, type Item, type ParserInput } from '../languages/item';
import type { Grammar } from './grammars';

const LONG_LINE = 1000;
const MINIFIED_LENGTH = 100_000;

const isMinified = (text: string) =>
  text.length > LONG_LINE && text.slice(0, LONG_LINE).split(/[;,(){}<]/).length > 20;

/** Nothing folds within a line, and a tree takes hundreds of times the memory of minified text. */
function withoutMinified(lines: readonly string[]): readonly string[] {
  const length = lines.reduce((sum, text) => sum + (isMinified(text) ? text.length : 0), 0);
  return length > MINIFIED_LENGTH ? lines.map((text) => (isMinified(text) ? '' : text)) : lines;
}

const blanks = (text: string) => ' '.repeat(text.length);

/** Takes out of a text what its grammar would stumble on. It masks only the lines that differ from the last text. */
export class ParserInputs {
  private unmasked: readonly string[] = [];
  private masked: readonly string[] = [];

  constructor(private readonly grammar: Grammar) {}

  of(lines: readonly string[]): ParserInput {
    // A user's query may capture what would be hidden.
    const { mask, hide } = (!this.grammar.query && this.grammar.rules) || {};
    const ordinary = withoutMinified(lines);
    const { code, items } = hide?.(ordinary) ?? { code: ordinary, items: [] };
    if (!mask) return { code, items };
    const { head, tail } = sharedEnds(this.unmasked, code);
    const changed = code.slice(head, code.length - tail).map((text) => text.replace(mask, blanks));
    this.masked = this.masked.slice(0, head).concat(changed, this.masked.slice(this.masked.length - tail));
    this.unmasked = code.slice();
    return { code: this.masked, items };
  }
}

/** Adds the folds of what the parser did not see, where they do no harm: not those in a comment or string, nor an `#if` that a block crosses. */
export function withHiddenFolds(
  items: readonly Item[],
  { code, items: hidden }: ParserInput,
): readonly Item[] {
  const long = hidden.filter(({ start, end, defines }) => end > start || defines);
  if (long.length === 0) return items;
  const innermost = new Array<Item | undefined>(code.length);
  for (const outer of items.filter((item) => folds(item) || item.isString).sort(outerFirst))
    innermost.fill(outer, outer.start + 1, outer.end);
  return items.concat(
    long.filter(({ start, end, isString }) => {
      const around = innermost[start];
      return isString || (around === innermost[end] && !around?.isString && around?.kind !== 'comment');
    }),
  );
}
