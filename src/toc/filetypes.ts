import { extname } from 'node:path';

/** By 'commentstring': filetypes, each with the extensions that mean it besides its own name. */
const FILETYPES: Readonly<Record<string, string>> = {
  '': 'markdown:md,mkd,mkdn,mdwn,mdown,mdx,qmd,rmd,pandoc org asciidoc:adoc rst tex:latex typst:typ mediawiki vimwiki:wiki dokuwiki help:txt',
  '// %s':
    'c:h cpp:cc,cxx,hpp cs java javascript:js,mjs,cjs,jsx typescript:ts,mts,cts typescriptreact:tsx go rust:rs ' +
    'scala kotlin:kt swift dart php zig css scss',
  '# %s': 'python:py ruby:rb sh:bash,zsh perl:pl r yaml:yml toml elixir:ex,exs nix terraform:tf',
  '-- %s': 'lua haskell:hs elm sql',
  '" %s': 'vim',
  '<!-- %s -->': 'html:htm xml',
};

export interface FileType {
  readonly filetype: string;
  readonly commentstring: string;
}

const BY_EXTENSION = new Map<string, FileType>(
  Object.entries(FILETYPES).flatMap(([commentstring, entries]) =>
    entries.split(' ').flatMap((entry) => {
      const names = entry.split(/[:,]/);
      return names.map((name) => [`.${name}`, { filetype: names[0]!, commentstring }] as const);
    }),
  ),
);

/** What Neovim would make of a file, without a buffer to ask about. */
export function filetypeOf(path: string): FileType | undefined {
  return BY_EXTENSION.get(extname(path).toLowerCase());
}

export const ALL_FILETYPES = [...new Set([...BY_EXTENSION.values()].map(({ filetype }) => filetype))];
