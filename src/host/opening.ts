import { definitions } from '../edits/views';
import { matchState } from '../persist/match';
import { readState } from '../persist/store';
import type { HostBuffer } from './buffer';
import type { Presets, SyncParams } from './protocol';

/** Which new folds start closed or open, whatever 'foldlevel' says: as last time, else by `close_kinds` and `start`. */
export function openingState(
  buffer: HostBuffer,
  { stateFile, newestId }: Pick<SyncParams, 'stateFile' | 'newestId'>,
): Partial<Presets> {
  const { folds } = buffer.folding;
  const saved = stateFile === undefined ? undefined : readState(stateFile);
  const { states, cursor } = matchState(saved, folds, buffer.lines);
  const kinds = buffer.settings.options.close_kinds ?? [];
  const chosen = new Set(buffer.settings.options.start === 'definitions' ? definitions(folds) : []);
  const closed: number[] = [];
  const open: number[] = [];
  for (const fold of folds) {
    const isClosed = states.get(fold) ?? (kinds.includes(fold.kind) || chosen.has(fold) || undefined);
    if (isClosed !== undefined && fold.id > newestId) (isClosed ? closed : open).push(fold.id);
  }
  return { closed, open, ...(cursor && { cursor: [cursor.line + 1, cursor.column] }) };
}
