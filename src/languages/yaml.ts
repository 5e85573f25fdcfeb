import { skipBlanks } from '../core/lines';
import type { ParserInput } from './item';
import type { Language } from './language';

/** From about twice this depth on, the grammar writes past its buffer, into memory that all grammars share. */
const MAX_DEPTH = 100;
const DEEP_LINE = /^(?: *[-?:] ){100}/;

function refuseDeepNesting(lines: readonly string[]): ParserInput {
  const indents = new Set(lines.map((text) => skipBlanks(text)));
  if (indents.size > MAX_DEPTH || lines.some((text) => DEEP_LINE.test(text)))
    throw new Error('the text nests too deeply');
  return { code: lines, items: [] };
}

export const yaml: Language = {
  name: 'yaml',
  filetypes: { yaml: '.yaml .yml' },
  commentstring: '# %s',
  grammar: 'yaml',
  nodes: { openEnded: 'block_mapping_pair block_sequence_item' },
  hide: refuseDeepNesting,
};
