import type { Grammar } from './grammars';
import { Parse } from './parse';
import { Pieces } from './recovery';

/** A longer text gets the parser optimised by itself. */
const MAX_LINES = 500;
const AFTER_MS = 100;
const SPENT_MS = 15;

let rehearsed = false;

/**
 * V8 optimises only what has run a lot. Reading a thread's first, short text a few times more, once its folds are
 * out, shortens the wait for the next file: without it, `:edit` of code takes a fifth to a third longer.
 */
export function rehearseOnce(grammar: Grammar, text: readonly string[]): void {
  const lines = !rehearsed && text.length <= MAX_LINES && text.slice();
  rehearsed = true;
  if (!lines) return;
  const rehearse = async () => {
    for (const end = performance.now() + SPENT_MS; performance.now() < end; ) {
      const parse = new Parse(grammar);
      await parse.read(lines, new Pieces()).finally(() => parse.dispose());
    }
  };
  // A fault in the grammar is reported for the buffer that meets it.
  setTimeout(() => rehearse().catch(() => undefined), AFTER_MS).unref();
}
