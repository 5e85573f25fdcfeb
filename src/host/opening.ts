import { foldSteps } from '../core/steps';
import { depthOf } from '../core/tree';
import { definitions } from '../edits/pick';
import { matchState } from '../persist/match';
import { stateHash, writeEntry } from '../persist/remembered';
import { readState } from '../persist/store';
import { packSteps } from '../protocol/patches';
import type { Questions } from '../protocol/questions';
import type { Presets, SyncParams } from '../protocol/sync';
import { placed } from '../text/placed';
import type { HostBuffer } from './buffer';

/** Which new folds start closed or open, whatever 'foldlevel' says: as last time, else by `close_kinds` and `start`. */
export async function openingState(
  buffer: HostBuffer,
  { stateFile, newestId }: Pick<SyncParams, 'stateFile' | 'newestId'>,
): Promise<Partial<Presets>> {
  const { folds } = buffer.folding;
  const saved = stateFile === undefined ? undefined : readState(stateFile);
  const { states, cursor } = matchState(saved, folds, buffer.lines);
  const kinds = buffer.settings.options.close_kinds ?? [];
  const startsAtDefinitions = buffer.settings.options.start === 'definitions';
  const chosen = new Set(startsAtDefinitions ? definitions(folds, await buffer.reading.outline()) : []);
  const closed: number[] = [];
  const open: number[] = [];
  for (const fold of folds) {
    const isClosed = states.get(fold) ?? (kinds.includes(fold.kind) || chosen.has(fold) || undefined);
    if (isClosed !== undefined && fold.id > newestId) (isClosed ? closed : open).push(fold.id);
  }
  // An editor that has folds already took them from the cache on disk, and the cursor too.
  return { closed, open, ...(cursor && newestId === 0 && { cursor: [cursor.line + 1, cursor.column] }) };
}

/** A first answer without the outline, whose names are the user's text. */
async function firstAnswer(buffer: HostBuffer, stateFile?: string) {
  const { folds } = buffer.folding;
  const lineCount = buffer.lines.length;
  const state = stateHash(stateFile);
  const presets = await openingState(buffer, { stateFile, newestId: 0 });
  const newestId = folds.reduce((newest, { id }) => Math.max(newest, id), 0);
  const steps = packSteps(foldSteps(folds, lineCount), 0);
  return { lineCount, newestId, depth: depthOf(folds), ...presets, state, steps };
}

export async function remember(
  buffer: HostBuffer,
  { file, worded, stateFile }: Parameters<Questions['remember']>[0],
) {
  const texts = worded.map(({ key, wording, start, end }) => [
    key,
    placed(wording, buffer.lines, start, end),
  ]);
  writeEntry(file, await firstAnswer(buffer, stateFile), Object.fromEntries(texts));
}
