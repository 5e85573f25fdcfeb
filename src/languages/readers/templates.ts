// The blocks of template languages. Their tags look so unlike that one reader serves all.
import type { Item } from '../item';
import { branchItems, type Tag } from './branches';

const BRANCH = /^(?:else|elif|elsif|elseif|empty|when|plural|rescue)$/;
/** Certain to open a block. Of other words, only a closer with their name tells. */
const OPENER = /^(?:if\w*|unless|for\w*|case|blocktrans\w*|range|with|define|block|while|begin)$/;

/** `{% if %}` of Jinja and its kin, `{{#if}}` of Handlebars, `{{ if }}` of Go, `<% if %>` of ERB and `@if` of Blade. */
const TAGS =
  /\{%[-+~]? {0,9}(\w+)|\{\{[-~]? ?([#^/][*>]? ?[\w.-]+|else\b|(?:if|range|with|define|block) (?! *\}\})|end(?= ?-?\}\}))|<%[-=]? {0,9}(\w+)|^[ \t]{0,200}@(\w+)/g;
const RUBY_BLOCK = /\bdo(?: \|[^|]{0,200}\|)? {0,9}-?%>/;

function tagOf(match: RegExpMatchArray, text: string, line: number): Tag {
  const [, jinja, mustache, embedded, blade] = match;
  const word = (jinja ?? mustache ?? embedded ?? blade)!.trim();
  if (BRANCH.test(word)) return { line, is: 'branch' };
  if (word.startsWith('end')) return { line, is: 'closer', name: word.slice('end'.length) };
  const name = /[\w.-]+/.exec(word)![0];
  if (word[0] === '/') return { line, is: 'closer', name };
  const rest = embedded && text.slice(match.index, match.index! + 500);
  const opens =
    mustache || OPENER.test(word) || (rest && RUBY_BLOCK.test(rest.slice(0, rest.indexOf('%>') + 2)));
  return { line, is: 'opener', name, isDoubtful: !opens };
}

export function templateBlocks(lines: readonly string[]): Item[] {
  const tags = lines.flatMap((text, line) =>
    [...text.matchAll(TAGS)].map((match) => tagOf(match, text, line)),
  );
  return branchItems(tags, lines);
}
