import type { Source } from '../core/source';
import { separateSiblings } from '../core/tree';

/** A source whose ranges the editor reports: a language server's, its own parser's or a Lua function's. */
export function reported(name: string): Source {
  return (input) => {
    // Each language server reports apart, under `lsp {client}`.
    const items = Object.entries(input.reported ?? {}).flatMap(([key, ranges]) =>
      key === name || key.startsWith(`${name} `) ? ranges : [],
    ) as readonly { line: number; end: number; kind?: string }[];
    // A server may mean the end of the file by any high number.
    const limit = input.lines.length;
    const ranges = items.map(({ line, end, kind = 'block' }) => ({
      start: line,
      end: Math.min(end, limit),
      kind,
    }));
    return { ranges: separateSiblings(ranges) };
  };
}
