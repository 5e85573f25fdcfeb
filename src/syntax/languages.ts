/** The bundled grammars that fold, each with the further filetypes and fence names that mean it. */
export const LANGUAGES: Readonly<Record<string, readonly string[]>> = {
  bash: ['sh', 'zsh', 'shell'],
  c: [],
  c_sharp: ['cs', 'csharp'],
  clojure: [],
  cpp: ['c++', 'cuda', 'arduino'],
  css: [],
  dart: [],
  elixir: [],
  elm: [],
  gdscript: [],
  gleam: [],
  go: ['golang'],
  haskell: [],
  hcl: ['terraform'],
  html: [],
  java: [],
  javascript: ['javascriptreact', 'js', 'jsx', 'mjs', 'cjs'],
  json: ['jsonc'],
  kotlin: [],
  lua: [],
  nix: [],
  perl: [],
  php: [],
  python: ['py'],
  query: [],
  r: [],
  ruby: ['rb'],
  rust: ['rs'],
  scala: ['sbt'],
  scss: [],
  swift: [],
  tsx: ['typescriptreact'],
  typescript: ['ts'],
  xml: ['svg', 'xsd', 'xslt'],
  yaml: ['yml'],
  zig: [],
};

/** The grammar names to try for a filetype: its own name first, so that a user's grammar can have it. */
export function grammarNames(filetype: string): string[] {
  return filetype
    .split('.')
    .filter((part) => /^[\w+-]+$/.test(part))
    .flatMap((part) => [part, ...Object.keys(LANGUAGES).filter((name) => LANGUAGES[name]!.includes(part))]);
}
