import type { Language } from './language';
import { scripts } from './readers/tags';

export const html: Language = {
  name: 'html',
  filetypes: { html: '.html .htm' },
  commentstring: '<!-- %s -->',
  leaders: '<!-- // /*',
  grammar: 'html',
  nodes: { openEnded: 'start_tag self_closing_tag' },
  layout: { forgiving: true },
  // The markers of a merge conflict, which would read as tags.
  mask: /^[<>]{7} .*/g,
  inlays: scripts,
};
