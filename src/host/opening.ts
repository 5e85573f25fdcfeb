import type { HostBuffer } from './buffer';
import type { SyncReply } from './protocol';

/** Which folds start closed or open, whatever 'foldlevel' says. */
export async function openingState(buffer: HostBuffer, _stateFile?: string): Promise<SyncReply['opening']> {
  const kinds = buffer.settings.options.close_kinds ?? [];
  return {
    closed: buffer.outline.folds.filter((fold) => kinds.includes(fold.kind)).map((fold) => fold.id),
    open: [],
  };
}
