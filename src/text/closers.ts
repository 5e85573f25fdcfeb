import type { CommentStyle } from '../core/comments';
import { languageOf } from '../languages';
import { words } from '../languages/language';

type Pair = readonly [string, string];

const BRACKETS: readonly Pair[] = [
  ['{', '}'],
  ['(', ')'],
  ['[', ']'],
];

export function defaultPairs(filetype: string): readonly Pair[] {
  const keywords = Object.entries(languageOf(filetype)?.keywords ?? {});
  return BRACKETS.concat(
    keywords.flatMap(([close, opens]) => words(opens).map((open): Pair => [open, close])),
  );
}

const isWordChar = (char: string | undefined) => char !== undefined && /\w/.test(char);

export function standsAt(text: string, index: number, token: string): boolean {
  if (token === '' || !text.startsWith(token, index)) return false;
  const joinsBefore = isWordChar(token[0]) && (isWordChar(text[index - 1]) || text[index - 1] === '.');
  const after = index + token.length;
  // With a colon it is a key, as Elixir's `do:` is.
  const joinsAfter = isWordChar(token.at(-1)) && (isWordChar(text[after]) || text.startsWith(': ', after));
  return !joinsBefore && !joinsAfter;
}

/**
 * A string with escapes, else one that ends in a backslash. The quote of a Rust lifetime has a letter after it,
 * and so ends no string. An escaped quote starts none, or each would be followed to the end of the line.
 */
const STRING =
  /"(?:(?:\\.|[^"\\])*|[^"]*)"|`(?:(?:\\.|[^`\\])*|[^`]*)`|'(?:(?:\\.|[^'\\])*|[^']*)'(?!\w)|\\["'`]/sy;

/** The closers of all that is open after the line, outermost first, and where its trailing comment starts. */
export function readClosers(
  text: string,
  pairs: readonly Pair[],
  styles: readonly CommentStyle[],
  openBefore: readonly string[] = [],
): { open: string[]; codeEnd: number } {
  const open = [...openBefore];
  let index = 0;
  for (; index < text.length; index++) {
    STRING.lastIndex = index;
    // Within a word, as in the shell's `$#`, a hash starts no comment.
    const isInWord = text[index] === '#' && /\S/.test(text[index - 1] ?? '');
    const comment = !isInWord && styles.find(({ leader }) => text.startsWith(leader, index));
    // Strings come first, since Vim script's comments start with a quote.
    if (STRING.test(text)) index = STRING.lastIndex - 1;
    else if (comment) {
      const end = comment.trailer ? text.indexOf(comment.trailer, index) : -1;
      if (end < 0 || text.trimEnd().length === end + comment.trailer.length) break;
      index = end + comment.trailer.length - 1;
    } else if (standsAt(text, index, open.at(-1) ?? '')) index += open.pop()!.length - 1;
    else {
      const pair = pairs.find(([opener]) => standsAt(text, index, opener));
      if (pair) open.push(pair[1]);
    }
  }
  return { open, codeEnd: text.slice(0, index).trimEnd().length };
}

/** The closers as they would be written: innermost first, and keywords apart. */
export function spell(open: readonly string[]): string {
  return open.reduceRight((all, next) => (all && isWordChar(next[0]) ? `${all} ${next}` : all + next), '');
}
