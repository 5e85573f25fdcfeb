import { lastNonBlank } from '../core/lines';
import { type Item, item } from './item';
import type { Language } from './language';
import { asHtml } from './readers/tags';
import { vue } from './vue';

const BLOCK_TAG = /\{([#:/])(?:if|each|await|key|snippet|else|then|catch)\b/g;

/** Each branch of `{#if}`, `{#each}` and their like. */
function branches(lines: readonly string[]): Item[] {
  const items: Item[] = [];
  const open: number[] = [];
  lines.forEach((text, line) => {
    for (const [, sign] of text.matchAll(BLOCK_TAG)) {
      const start = sign === '#' ? undefined : open.pop();
      const end = sign === '/' ? line : lastNonBlank(lines, 0, line - 1);
      if (start !== undefined) items.push(item(start, end, 'block', undefined, sign === '/'));
      if (sign !== '/') open.push(line);
    }
  });
  return items;
}

export const svelte: Language = {
  ...vue,
  name: 'svelte',
  filetypes: { svelte: '.svelte' },
  hide: (lines) => ({ code: asHtml(lines), items: branches(lines) }),
};
