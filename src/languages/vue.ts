import { html } from './html';
import { javascript } from './javascript';
import type { Language } from './language';
import { asHtml } from './readers/tags';

export const vue: Language = {
  ...html,
  name: 'vue',
  filetypes: { vue: '.vue' },
  nodes: { openEnded: `${html.nodes!.openEnded} attribute` },
  template: undefined,
  imports: javascript.imports,
  hide: (lines) => ({ code: asHtml(lines), items: [] }),
};
