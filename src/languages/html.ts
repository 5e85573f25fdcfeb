import type { Language } from './language';
import { scripts } from './readers/tags';
import { templateBlocks } from './readers/templates';

/** It would read as a tag. */
const CONFLICT_MARKER = /^[<>]{7} .*/;
/** Its quotes and comparisons would end an attribute or a tag. */
const TEMPLATE_CODE = /(?<!=)(?:\{[%{](?:[^<{}]|<[ =]){0,300}[%}]\}|<%[^%]{0,300}%>)/;

export const html: Language = {
  name: 'html',
  filetypes: { html: '.html .htm' },
  commentstring: '<!-- %s -->',
  leaders: '<!-- // /*',
  grammar: 'html',
  nodes: { openEnded: 'start_tag self_closing_tag' },
  layout: { forgiving: true },
  mask: new RegExp(`${CONFLICT_MARKER.source}|${TEMPLATE_CODE.source}`, 'g'),
  template: { hint: /\{%|\{\{[-~]? ?(?:\/|end)|<%/, read: (lines) => ({ blocks: templateBlocks(lines) }) },
  inlays: scripts,
};
