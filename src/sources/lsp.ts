import type { Source } from '../core/source';
import { separateSiblings } from '../core/tree';

/** A language server's folding ranges, which the editor asks for and reports. */
export const lsp: Source = ({ reported }) => {
  const items = (reported?.lsp ?? []) as readonly { line: number; end: number; kind?: string }[];
  return {
    ranges: separateSiblings(items.map(({ line, end, kind = 'block' }) => ({ start: line, end, kind }))),
  };
};
