import { statSync } from 'node:fs';
import { causeOf } from '../core/errors';
import { allGrammars, loadGrammar, type SyntaxOptions } from '../syntax/grammars';
import type { Handlers } from './context';

/** Loaded grammars stay in memory, so of the bundled ones only this small one is tried. */
const SAMPLE = 'json';

export const healthHandlers: Handlers = {
  ping: () => ({ pid: process.pid, node: process.version }),
  grammars: ({ options }: { options: Partial<SyntaxOptions> }) =>
    Promise.all(
      allGrammars(options).map(async (files) => {
        const bundled = files.wasm.includes('tree-sitter-wasm') && !files.query;
        try {
          await (bundled && files.name !== SAMPLE ? statSync(files.wasm) : loadGrammar(files));
          return { name: files.name };
        } catch (error) {
          return { name: files.name, error: causeOf(error) };
        }
      }),
    ),
};
