import type { Node } from 'web-tree-sitter';
import { type Defined, field, textOf } from './define';
import type { Language } from './language';

function form(node: Node): Defined | undefined {
  const first = node.firstNamedChild;
  const word = first?.type === 'sym_lit' ? first.text : '';
  const isFunction = /^def(?:n-?|macro|multi|method|test)$/.test(word);
  if (!isFunction && !/^def(?:record|type|protocol)$/.test(word)) return undefined;
  const [, symbol, ...rest] = node.childrenForFieldName('value');
  const at = field(symbol, 'name');
  if (!at) return undefined;
  const name = word === 'defmethod' ? `${textOf(at)} ${textOf(rest[0])}` : textOf(at);
  const parameters = rest.findIndex(({ type }) => type === 'vec_lit');
  return { kind: isFunction ? 'function' : 'class', name, at, body: rest[parameters + 1] ?? at };
}

export const clojure: Language = {
  name: 'clojure',
  filetypes: { clojure: '.clj .cljs .cljc .edn' },
  commentstring: '; %s',
  grammar: 'clojure',
  nodes: {
    spelled: {
      nodes: 'list_lit',
      function: /^\(def(?:n-?|macro|method)\s+(?:\^\S+\s+)*([^\s()[\]]+)/,
      class: /^\(def(?:record|type|protocol)\s+([^\s()[\]]+)/,
    },
    openEnded: 'list_lit',
  },
  definitions: { rules: { list_lit: form }, hint: /\(def/ },
};
