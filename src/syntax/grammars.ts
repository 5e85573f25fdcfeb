import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import type { Language, Parser, Tree } from 'web-tree-sitter';
import { packageFile } from '../files/packages';
import { userPath } from '../files/paths';
import { LANGUAGES, languageOf } from '../languages';
import type { Language as Rules } from '../languages/language';
import { FoldQuery } from './query';
import { findQueries, type QueryFiles } from './query-files';
import type { Role } from './roles';
import { dropRuntime, loadLanguage, treeSitter } from './runtime';
import type { Text } from './text';

export interface SyntaxOptions {
  readonly closing_line: boolean;
  readonly whole_definitions: boolean;
  /** Where the user keeps `{name}.wasm` and `{name}/folds.scm`. */
  readonly folders: string | readonly string[];
}

export interface GrammarFiles extends QueryFiles {
  readonly name: string;
  readonly wasm: string;
  /** Absent for a grammar of the user's whose language is not known here. */
  readonly rules?: Rules;
}

export interface Grammar {
  readonly name: string;
  readonly language: Language;
  /** Of the runtime that has the language. */
  readonly Parser: typeof Parser;
  readonly query?: readonly FoldQuery[];
  readonly extension?: readonly FoldQuery[];
  readonly rules?: Rules;
  /** Of the node types met so far, by their id. */
  readonly roles: Map<number, Role>;
}

/**
 * A pause changes how the parser recovers from errors, so an ordinary file should need none. The editor must
 * still hear from the host well within 170 ms.
 */
const PARSE_SLICE_MS = 80;

function userFolders({ folders = [] }: Partial<SyntaxOptions>): string[] {
  // Where the editor stood when it started the host.
  const start = process.env.UNOBTRUSIVE_FOLD_CWD ?? '';
  return [folders].flat().map((folder) => userPath(folder, start));
}

function bundledWasm(grammar: string): string {
  const [, vscode] = grammar.split('/');
  return vscode
    ? packageFile('@vscode/tree-sitter-wasm', `wasm/tree-sitter-${vscode}.wasm`)
    : packageFile('@cursorless/tree-sitter-wasms', `out/tree-sitter-${grammar}.wasm`);
}

function filesOf(filetype: string, options: Partial<SyntaxOptions>): GrammarFiles | undefined {
  const findAll = (...files: string[]) =>
    userFolders(options)
      .flatMap((folder) => files.map((file) => join(folder, file)))
      .filter(existsSync);
  for (const part of filetype.split('.').filter((part) => /^[\w+-]+$/.test(part))) {
    const language = languageOf(part);
    // The filetype's own name comes first, so that a user's grammar can have it.
    for (const name of new Set([part, language?.name ?? part])) {
      const [own] = findAll(
        `${name}.wasm`,
        `tree-sitter-${name}.wasm`,
        `${name}/${name}.wasm`,
        `${name}/tree-sitter-${name}.wasm`,
      );
      const rules = name === language?.name ? language : undefined;
      const wasm = own ?? (rules?.grammar && bundledWasm(rules.grammar));
      if (!wasm) continue;
      return { name, wasm, rules, ...findQueries(name, findAll) };
    }
  }
  return undefined;
}

/** The grammar that reads a filetype. A language with a scan needs none but for what the user has added. */
export function findGrammar(filetype: string, options: Partial<SyntaxOptions>): GrammarFiles | undefined {
  const files = filesOf(filetype, options);
  const { rules, wasm, query, extension } = files ?? {};
  const isSpare = rules?.scan && !query && !extension && wasm === bundledWasm(rules.grammar!);
  return isSpare ? undefined : files;
}

/** The bundled grammars and the user's. */
export function allGrammars(options: Partial<SyntaxOptions>): GrammarFiles[] {
  const own = userFolders(options)
    .filter(existsSync)
    .flatMap((folder) => readdirSync(folder).map((file) => file.replace(/^tree-sitter-|\.wasm$/g, '')));
  return [...new Set([...LANGUAGES.map(({ name }) => name), ...own])].flatMap(
    (name) => filesOf(name, options) ?? [],
  );
}

const loaded = new Map<string, Promise<Grammar>>();

/** A grammar that crashed may have written anywhere in the memory that all share, so they start afresh. */
function restartRuntime(): void {
  dropRuntime();
  loaded.clear();
}

/** Freeing may fail after a crash, and would end the host if it were left to the finalizer. */
export function free(object: Parser | Tree | undefined): void {
  try {
    object?.delete();
  } catch {
    // The runtime is dropped whole.
  }
}

export function loadGrammar({ name, wasm, rules, query, extension, fault }: GrammarFiles): Promise<Grammar> {
  // A user who mends a file gets the new one.
  const key = [
    name,
    ...[wasm, ...(query ?? extension ?? [])].map((file) => `${file} ${statSync(file).mtimeMs}`),
  ].join('\n');
  const load = async () => {
    if (fault) throw new Error(fault);
    const runtime = await treeSitter();
    const { Parser, Query } = runtime;
    const language = await loadLanguage(runtime, wasm);
    const compile = (file: string) => new FoldQuery(Query, language, file);
    return {
      name,
      language,
      Parser,
      rules,
      roles: new Map(),
      query: query?.map(compile),
      extension: extension?.map(compile),
    };
  };
  if (!loaded.has(key)) loaded.set(key, load());
  return loaded.get(key)!;
}

/** Several times what any sound text takes. Some grammars are quadratic in the depth of nesting. */
const patienceMs = (text: Text) => 4000 + text.length / 250;

/** Parses in slices. The caller must delete the tree: WASM memory is not collected. */
export async function parse({ language, Parser }: Grammar, text: Text, old?: Tree): Promise<Tree> {
  const parser = new Parser().setLanguage(language);
  let tree: Tree | null = null;
  try {
    for (let spent = 0; !tree && spent < patienceMs(text); ) {
      if (spent > 0) await breathe();
      const start = performance.now();
      tree = parser.parse((index) => text.read(index), old, {
        progressCallback: () => performance.now() > start + PARSE_SLICE_MS,
      });
      spent += performance.now() - start;
    }
  } catch (error) {
    restartRuntime();
    throw error;
  } finally {
    free(parser);
  }
  if (!tree) throw new Error('it took too long');
  return tree;
}
