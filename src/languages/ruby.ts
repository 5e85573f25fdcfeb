import type { Language } from './language';

export const ruby: Language = {
  name: 'ruby',
  filetypes: { ruby: '.rb .rake .gemspec Gemfile Rakefile' },
  commentstring: '# %s',
  grammar: 'ruby',
  imports: { start: /^require(?:_relative)?\b/ },
  keywords: { end: 'def class module do begin case' },
  nodes: {
    functions: 'method singleton_method',
    classes: 'class singleton_class module',
    assignments: 'assignment',
    lambdas: 'lambda',
    names: 'left',
    openEnded: 'when in_clause elsif else rescue ensure',
  },
};
