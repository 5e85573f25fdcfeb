import { HostBuffer } from '../../src/host/buffer';
import { settings, show } from './fold';

const noEditor = { ranges: async () => false };

/** A buffer in the host with these lines, and a way to edit it. Dispose of it. */
export async function hostedCode(lines, overrides) {
  const buffer = new HostBuffer(settings({ commentstring: '// %s', ...overrides }));
  const edit = (start, removed, added) =>
    buffer.sync(
      { buf: 1, tick: 1, newestId: 0, applied: true, edits: [{ start, removed, added: added.length }] },
      added,
      noEditor,
    );
  const { notices } = await edit(0, -1, lines);
  return { buffer, edit, notices };
}

export async function codeFolds(lines, overrides) {
  const { buffer } = await hostedCode(lines, overrides);
  buffer.dispose();
  return show(buffer.folding.folds);
}
