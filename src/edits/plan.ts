import { commentStyles } from '../core/comments';
import { type Change, moveSubtree, openHeading, shiftRank } from './edit';
import type { Text } from './text';

export interface EditRequest {
  readonly action: 'promote' | 'demote' | 'move_up' | 'move_down' | 'open';
  readonly line: number;
  readonly count: number;
  readonly bang: boolean;
}

export function plan(text: Text, { action, line, count, bang }: EditRequest): Change {
  if (action === 'promote' || action === 'demote')
    return shiftRank(text, line, action === 'demote' ? count : -count, bang);
  if (action === 'open')
    return openHeading(text, line, bang, commentStyles(text.settings.commentstring).at(-1)?.trailer ?? '');
  return moveSubtree(text, line, action === 'move_down' ? count : -count);
}
