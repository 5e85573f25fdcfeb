import type { Node } from 'web-tree-sitter';
import { skipBlanks } from '../core/lines';
import { childOfType, type Defined, field, itemName, named } from './define';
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

function key(pair: Node): Defined | undefined {
  const value = field(pair, 'value');
  const isText = value?.lastNamedChild?.type === 'block_scalar';
  return named(isText ? 'string' : 'block', field(pair, 'key'), pair.child(1));
}

function item(node: Node): Defined {
  const pairs = childOfType(node.lastNamedChild, 'block_mapping')?.namedChildren ?? [];
  return { kind: 'block', name: itemName(pairs, ({ type }) => type === 'flow_node'), body: node.firstChild };
}

/** An alias must come after its anchor. */
function anchor(later: string, earlier: string): string | undefined {
  const anchors = new Set(earlier.match(/&(?<![^\s[{,]&)[^\s,[\]{}&]+/g));
  const aliases = later.match(/\*(?<![^\s[{,]\*)[^\s,[\]{}*]+/g) ?? [];
  return aliases.map((alias) => `&${alias.slice(1)}`).find((name) => anchors.has(name));
}

export const yaml: Language = {
  name: 'yaml',
  filetypes: { yaml: '.yaml .yml' },
  commentstring: '# %s',
  grammar: 'yaml',
  nodes: { openEnded: 'block_mapping_pair block_sequence_item', documents: 'document' },
  layout: { offside: true },
  hide: refuseDeepNesting,
  definitions: {
    rules: { block_mapping_pair: key },
    foldsOnly: true,
    needs: anchor,
    keepsBlanks: / [|>]\d?\+\d?(?:$| )/,
    lists: { nodes: 'block_sequence', item },
  },
};
