import { blocksIn } from '../../core/blocks';
import { type Item, item } from '../item';

export function byIndent(lines: readonly string[]): Item[] {
  return blocksIn([...lines]).map(({ start, end }) => item(start, end, 'block'));
}
