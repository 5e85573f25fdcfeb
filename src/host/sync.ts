import { splitLines } from '../core/document';
import type { SyncParams, SyncReply, TextParams } from '../protocol/sync';
import type { Probes } from '../reading';
import { withKnownFiletype } from '../reading/filetypes';
import { HostBuffer, type Snapshot } from './buffer';
import type { Context } from './context';
import { openingState } from './opening';

/**
 * The editor pads each piece of text by this many bytes. Shorter strings take the msgpack decoder's own
 * UTF-8 reader, which swallows the line break after an invalid byte.
 */
const PADDING = 201;

export function stageText({ buf, text, first }: TextParams, { staged }: Context) {
  if (first) staged.set(buf, []);
  staged.get(buf)?.push(text.slice(PADDING));
}

export function sync(params: SyncParams, context: Context): Promise<SyncReply> {
  const { buf, tick } = params;
  const settings = params.settings && withKnownFiletype(params.settings);
  stageText({ buf, ...params.piece }, context);
  const pieces = context.staged.get(buf) ?? [];
  context.staged.delete(buf);
  if (settings && !context.buffers.has(buf)) context.buffers.set(buf, new HostBuffer(settings));
  const buffer = context.buffers.get(buf);
  if (!buffer) throw new Error(`buffer ${buf} came without its settings`);

  const probes: Probes = {
    masks: async (lines) => (await context.editor.call('masks', buf, tick, lines)) ?? undefined,
    ranges: (source) => context.editor.call('ranges', buf, source),
  };
  return buffer.inTurn(async () => {
    const lines = splitLines(...pieces.splice(0));
    // Each line ends in a break. Without what follows the last, a whole text needs no further copy.
    lines.pop();
    const reply = await buffer.sync({ ...params, settings }, lines, probes);
    return params.opening ? { ...reply, ...(await openingState(buffer, params)) } : reply;
  });
}

/** A buffer on its way from the router to a thread of its own. */
export interface Adoption {
  readonly buf: number;
  readonly snapshot: Snapshot;
  readonly pieces: string[];
}

export function adopt({ buf, snapshot, pieces }: Adoption, context: Context) {
  context.buffers.set(buf, HostBuffer.from(snapshot));
  context.staged.set(buf, pieces);
}

export function drop({ buf }: { buf: number }, { buffers, staged }: Context): Promise<void> | undefined {
  const buffer = buffers.get(buf);
  buffers.delete(buf);
  staged.delete(buf);
  return buffer?.inTurn(() => buffer.dispose());
}
