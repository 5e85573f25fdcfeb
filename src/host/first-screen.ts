// What brings a file's first folds sooner.

import { foldSteps } from '../core/steps';
import { depthOf } from '../core/tree';
import { writeEntry } from '../persist/remembered';
import { findGrammar, loadGrammar, type SyntaxOptions } from '../syntax/grammars';
import type { HostBuffer } from './buffer';
import { type Handlers, withBuffer } from './context';
import { openingState } from './opening';
import { packed } from './protocol';

/** A first answer without the sections, whose titles are the user's text. */
function firstAnswer(buffer: HostBuffer) {
  const { folds } = buffer.folding;
  const lineCount = buffer.lines.length;
  const { bytes } = packed({ from: 0, to: lineCount, steps: foldSteps(folds, lineCount) });
  const { closed, open } = openingState(buffer, { newestId: 0 });
  const newestId = folds.reduce((newest, { id }) => Math.max(newest, id), 0);
  const steps = Buffer.from(bytes).toString('hex');
  return { lineCount, newestId, depth: depthOf(folds), closed, open, steps };
}

export const firstScreenHandlers: Handlers = {
  /** Loads a grammar while the editor still reads the file. A fault is reported when the file comes. */
  async prepare({ filetype, options = {} }: { filetype: string; options?: Partial<SyntaxOptions> }) {
    try {
      const files = findGrammar(filetype, options);
      if (files) await loadGrammar(files);
    } catch {}
  },
  remember: withBuffer((buffer, { file }: { file: string }) => writeEntry(file, firstAnswer(buffer))),
};
