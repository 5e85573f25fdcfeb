import { spliced } from '../core/splice';
import { outerFirst } from '../core/tree';
import { folds, type Item, type ParserInput } from '../languages/item';
import { type Edits, editsBetween } from './changes';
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
  private masked: string[] = [];
  /** The last text had no minified line. */
  private wasOrdinary = false;

  constructor(private readonly grammar: Grammar) {}

  /** The edits since the last text come back if they are the code's too. */
  of(lines: readonly string[], edits?: Edits): ParserInput & { readonly edits?: Edits } {
    // A user's query may capture what would be hidden.
    const { mask, hide } = (!this.grammar.query && this.grammar.rules) || {};
    const staysOrdinary =
      this.wasOrdinary &&
      edits?.every(({ start, added }) => !lines.slice(start, start + added).some(isMinified));
    this.wasOrdinary = staysOrdinary || !lines.some(isMinified);
    const ordinary = this.wasOrdinary ? lines : withoutMinified(lines);
    const { code, items } = hide?.(ordinary) ?? { code: ordinary, items: [] };
    const known = staysOrdinary && !hide ? edits : undefined;
    if (!mask) return { code, items, edits: known };
    const changes = known ?? editsBetween(this.unmasked, code);
    for (const { start, removed, added } of changes) {
      const changed = code.slice(start, start + added).map((text) => text.replace(mask, blanks));
      this.masked = spliced(this.masked, start, removed, changed);
    }
    const isFirst = this.unmasked.length === 0;
    this.unmasked = code.slice();
    return { code: this.masked, items, edits: isFirst ? undefined : changes };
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
