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

/** Entries as they are written in tests, counted from 1: lead, head, name, [body] and end. */
export function showEntries(entries) {
  return entries.map(
    ({ name, kind, start, head, line, body, bodyEnd, end, level, parent }) =>
      `${level} ${kind} ${name} ${start + 1} ${head + 1} ${line + 1} [${body + 1}-${bodyEnd + 1}] ${end + 1}` +
      (parent ? ` in ${parent.name} ${parent.line + 1}` : ''),
  );
}

export const entriesOf = (buffer) => buffer.input.syntax?.entries() ?? [];

export async function codeEntries(lines, overrides) {
  const { buffer } = await hostedCode(lines, overrides);
  buffer.dispose();
  return entriesOf(buffer);
}

export async function codeFolds(lines, overrides) {
  const { buffer } = await hostedCode(lines, overrides);
  buffer.dispose();
  return show(buffer.folding.folds);
}
