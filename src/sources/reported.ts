import type { Source } from '../core/source';
import { separateSiblings } from '../core/tree';

/** A source whose ranges the editor reports: a language server's, its own parser's or a Lua function's. */
export function reported(name: string): Source {
  return (input) => {
    // Each language server reports apart, under `lsp {client}`.
    const items = Object.entries(input.reported ?? {}).flatMap(([key, ranges]) =>
      key === name || key.startsWith(`${name} `) ? ranges : [],
    ) as readonly { line: number; end: number; kind?: string }[];
    return {
      ranges: separateSiblings(items.map(({ line, end, kind = 'block' }) => ({ start: line, end, kind }))),
    };
  };
}
