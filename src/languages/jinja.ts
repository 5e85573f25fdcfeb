import { html } from './html';
import type { Language } from './language';
import { byIndent } from './readers/indent';
import { templateBlocks } from './readers/templates';

const isMarkup = (lines: readonly string[]) => lines.some((text) => /^\s*<[a-z]/i.test(text));

/** Jinja and its kin. What they make is mostly HTML; any other text folds by its indentation. */
export const jinja: Language = {
  ...html,
  name: 'jinja',
  filetypes: {
    jinja: '.jinja .j2 .njk',
    htmldjango: '',
    twig: '.twig',
    liquid: '.liquid',
    handlebars: '.hbs',
    mustache: '.mustache',
    gohtmltmpl: '.gohtml',
    eruby: '.erb',
    blade: '',
  },
  commentstring: '{# %s #}',
  template: {
    read(lines) {
      const blocks = templateBlocks(lines);
      if (isMarkup(lines)) return { blocks };
      const tagged = new Set(blocks.flatMap(({ start, end }) => [start, end]));
      const text = lines.map((text, line) => (tagged.has(line) ? '' : text));
      return { blocks, text: byIndent(text) };
    },
  },
};
