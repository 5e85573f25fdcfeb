// Which edit a request means.
import type { Change } from './change';
import { moveEntries, pickedEntries } from './definitions';
import { firstItemLine, moveItems, shiftItems } from './items';
import { openHeading } from './open';
import type { Where } from './picked';
import { put } from './put';
import { shiftRank } from './rank';
import { refile } from './refile';
import { moveSections } from './swap';
import type { Text } from './text';

export interface EditRequest extends Where {
  readonly action: 'promote' | 'demote' | 'move_up' | 'move_down' | 'open' | 'refile' | 'put';
  readonly count: number;
  readonly bang: boolean;
  /** For `refile`: the line of the new parent's heading. */
  readonly target?: number;
  /** For `put`: the register's lines. */
  readonly register?: readonly string[];
}

export function plan(text: Text, request: EditRequest): Change | Promise<Change> {
  const { action, line, count, bang } = request;
  if (action === 'open') return openHeading(text, line, bang);
  if (action === 'refile') return refile(text, request, request.target ?? -1);
  if (action === 'put') return put(text, line, request.register ?? [], bang);
  const by = action === 'promote' || action === 'move_up' ? -count : count;
  const isItem = firstItemLine(text, request) !== undefined;
  if (action === 'promote' || action === 'demote')
    return isItem ? shiftItems(text, request, by) : shiftRank(text, request, by, bang);
  const entries = pickedEntries(text, request);
  if (entries.length > 0) return moveEntries(text, request, entries, by);
  if (text.sections.length === 0 && text.syntax?.entries().length) return 'Not in a definition or a key';
  return isItem ? moveItems(text, request, by) : moveSections(text, request, by);
}
