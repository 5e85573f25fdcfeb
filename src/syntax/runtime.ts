// Tree-sitter's WASM runtime: loading it, and loading grammars into it.
import type { Language } from 'web-tree-sitter';

export type Runtime = typeof import('web-tree-sitter');

let runtime: Promise<Runtime> | undefined;

export function treeSitter(): Promise<Runtime> {
  runtime ??= import('web-tree-sitter').then(async (module) => {
    await module.Parser.init();
    return module;
  });
  return runtime;
}

/** The next `treeSitter()` starts a runtime with fresh memory, which knows no language. */
export function dropRuntime(): void {
  delete require.cache[require.resolve('web-tree-sitter')];
  runtime = undefined;
}

export async function loadLanguage({ Language }: Runtime, wasm: string): Promise<Language> {
  // V8 would spend seconds and about 80 MB on optimising a grammar's huge lexer. The parser itself, which
  // is loaded by now, is still optimised.
  const { setFlagsFromString } = await import('node:v8');
  for (const flag of ['--no-wasm-tier-up', '--no-wasm-dynamic-tiering']) setFlagsFromString(flag);
  return Language.load(wasm).finally(() => setFlagsFromString('--wasm-dynamic-tiering'));
}
