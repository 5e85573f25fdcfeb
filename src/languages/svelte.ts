import type { Item } from './item';
import type { Language } from './language';
import { branchItems, type Tag } from './readers/branches';
import { asHtml } from './readers/tags';
import { vue } from './vue';

const BLOCK_TAG = /\{([#:/])(?:if|each|await|key|snippet|else|then|catch)\b/g;
const SIGNS: Record<string, Tag['is']> = { '#': 'opener', ':': 'branch', '/': 'closer' };

/** Each branch of `{#if}`, `{#each}` and their like. */
function branches(lines: readonly string[]): Item[] {
  const tags = lines.flatMap((text, line) =>
    [...text.matchAll(BLOCK_TAG)].map(([, sign]) => ({ line, is: SIGNS[sign!]! })),
  );
  return branchItems(tags, lines);
}

export const svelte: Language = {
  ...vue,
  name: 'svelte',
  filetypes: { svelte: '.svelte' },
  hide: (lines) => ({ code: asHtml(lines), items: branches(lines) }),
};
