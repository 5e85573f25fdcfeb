import type { SourceInput } from '../core/source';
import { markdownBlocks } from '../formats/markdown';
import type { Inlay } from '../languages/language';

export function fences(input: SourceInput): Inlay[] {
  return markdownBlocks(input)
    .filter(({ type }) => type === 'fence')
    .map(({ title, line, end }) => ({
      language: /[\w+-]+/.exec(title)?.[0].toLowerCase() ?? '',
      start: line,
      end,
    }));
}
