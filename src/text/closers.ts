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

function standsAt(text: string, index: number, token: string): boolean {
  if (token === '' || !text.startsWith(token, index)) return false;
  const joinsBefore = isWordChar(token[0]) && (isWordChar(text[index - 1]) || text[index - 1] === '.');
  return !joinsBefore && !(isWordChar(token.at(-1)) && isWordChar(text[index + token.length]));
}

const STRING = /(["'`])(?:\\.|(?!\1).)*\1/y;

/** What would close all that the line leaves open, innermost first, and where its trailing comment starts. */
export function readClosers(
  text: string,
  pairs: readonly Pair[],
  commentLeaders: readonly string[],
): { closers: string; codeEnd: number } {
  const open: string[] = [];
  let index = 0;
  for (; index < text.length; index++) {
    STRING.lastIndex = index;
    // Strings come first, since Vim script's comments start with a quote.
    if (STRING.test(text)) index = STRING.lastIndex - 1;
    else if (commentLeaders.some((leader) => text.startsWith(leader, index))) break;
    else if (standsAt(text, index, open.at(-1) ?? '')) index += open.pop()!.length - 1;
    else {
      const pair = pairs.find(([opener]) => standsAt(text, index, opener));
      if (pair) open.push(pair[1]);
    }
  }
  const closers = open.reduceRight(
    (all, next) => (all && isWordChar(next[0]) ? `${all} ${next}` : all + next),
    '',
  );
  return { closers, codeEnd: text.slice(0, index).trimEnd().length };
}
