import { splitLines } from '../core/document';
import { describeState, type View } from '../persist/match';
import { writeState } from '../persist/store';
import type { Probes } from '../reading';
import { withKnownFiletype } from '../reading/filetypes';
import { hasTurn, sourcesFor } from '../sources';
import { HostBuffer, type Snapshot } from './buffer';
import { type Context, type Handlers, withBuffer } from './context';
import { openingState } from './opening';
import type { SyncParams, SyncReply, TextParams } from './protocol';

/**
 * The editor pads each piece of text by this many bytes. Shorter strings take the msgpack decoder's own
 * UTF-8 reader, which swallows the line break after an invalid byte.
 */
const PADDING = 201;

function stageText({ buf, text, first }: TextParams, { staged }: Context) {
  if (first) staged.set(buf, []);
  staged.get(buf)?.push(text.slice(PADDING));
}

function sync(params: SyncParams, context: Context): Promise<SyncReply> {
  const { buf, tick } = params;
  const settings = params.settings && withKnownFiletype(params.settings);
  stageText({ buf, ...params.piece }, context);
  const pieces = context.staged.get(buf) ?? [];
  context.staged.delete(buf);
  if (settings && !context.buffers.has(buf)) context.buffers.set(buf, new HostBuffer(settings));
  const buffer = context.buffers.get(buf);
  if (!buffer) throw new Error(`buffer ${buf} came without its settings`);

  const probes: Probes = {
    masks: async (lines) =>
      (await context.editor.call<boolean[] | null>('sources.masks', 'probe', buf, tick, lines)) ?? undefined,
    ranges: (source) => context.editor.call('sources.asked', 'ranges', buf, source),
  };
  return buffer.inTurn(async () => {
    const reply = await buffer.sync({ ...params, settings }, splitLines(pieces.join('')), probes);
    return params.opening ? { ...reply, ...openingState(buffer, params) } : reply;
  });
}

/** From the router, for a buffer that moves to this thread. */
function adopt(
  { buf, snapshot, pieces }: { buf: number; snapshot: Snapshot; pieces: string[] },
  context: Context,
) {
  context.buffers.set(buf, HostBuffer.from(snapshot));
  context.staged.set(buf, pieces);
}

function drop({ buf }: { buf: number }, { buffers, staged }: Context): Promise<void> | undefined {
  const buffer = buffers.get(buf);
  buffers.delete(buf);
  staged.delete(buf);
  return buffer?.inTurn(() => buffer.dispose());
}

export const syncHandlers: Handlers = {
  text: stageText,
  sync,
  adopt,
  drop,
  save: withBuffer(({ folding, lines }, { file, ...view }: View & { file: string }) =>
    writeState(file, describeState(folding.folds, lines, view)),
  ),
  sources: withBuffer(({ settings, input }) =>
    [...sourcesFor(settings).keys()].filter((name) => hasTurn(name, input)),
  ),
  folds: withBuffer(({ folding }) =>
    folding.folds.map(({ start, end, level, kind, source, title, id }) => ({
      first: start + 1,
      last: end + 1,
      level,
      kind,
      source,
      title: title.trim(),
      id,
    })),
  ),
};
