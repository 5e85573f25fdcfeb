import { item } from './item';
import type { Language } from './language';
import { asHtml, scripts } from './readers/tags';
import { vue } from './vue';

/** The last line of the script between `---` lines at the top, else -1. */
const frontMatterEnd = (lines: readonly string[]) =>
  lines[0]?.trim() === '---' ? lines.findIndex((text, line) => line > 0 && text.trimEnd() === '---') : -1;

export const astro: Language = {
  ...vue,
  name: 'astro',
  filetypes: { astro: '.astro' },
  hide(lines) {
    const end = frontMatterEnd(lines);
    const code = asHtml(lines.slice().fill('', 0, end + 1));
    return { code, items: [item(0, end, 'front_matter', undefined, true)] };
  },
  inlays: (items, lines) => [
    { language: 'typescript', start: 0, end: frontMatterEnd(lines) },
    ...scripts(items, lines, 'typescript'),
  ],
};
