import type { Language } from './language';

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
};
