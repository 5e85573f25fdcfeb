import type { SourceInput } from '../core/source';
import type { Inlay } from '../languages/language';
import { markdownBlocks } from '../sources/markdown';

export function fences(input: SourceInput): Inlay[] {
  return markdownBlocks(input)
    .filter(({ type }) => type === 'fence')
    .map(({ title, line, end }) => ({
      language: /[\w+-]+/.exec(title)?.[0].toLowerCase() ?? '',
      start: line,
      end,
    }));
}
