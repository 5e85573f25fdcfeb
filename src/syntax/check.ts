// Loading grammars with no text to parse.
import { statSync } from 'node:fs';
import { causeOf } from '../core/errors';
import { allGrammars, findGrammar, loadGrammar, type SyntaxOptions } from './grammars';

/** Loaded grammars stay in memory, so of the bundled ones only this small one is tried. */
const SAMPLE = 'json';

export function checkGrammars(options: Partial<SyntaxOptions>): Promise<{ name: string; error?: string }[]> {
  return Promise.all(
    allGrammars(options).map(async (files) => {
      const bundled = files.wasm.includes('tree-sitter-wasm') && !files.query && !files.extension;
      try {
        await (bundled && files.name !== SAMPLE ? statSync(files.wasm) : loadGrammar(files));
        return { name: files.name };
      } catch (error) {
        const fix = bundled ? 'Run :UnobtrusiveFold build' : 'Mend or remove the file in `syntax.folders`';
        return { name: files.name, error: `${causeOf(error)}. ${fix}` };
      }
    }),
  );
}

/** A fault is reported when the grammar is needed. */
export async function preloadGrammar(filetype: string, options: Partial<SyntaxOptions>): Promise<void> {
  try {
    const files = findGrammar(filetype, options);
    if (files) await loadGrammar(files);
  } catch {}
}
