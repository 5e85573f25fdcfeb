import type { Options } from '../core/source';
import { type Entry, findFiles, headingsOf } from '../toc';
import { ALL_FILETYPES } from '../toc/filetypes';
import type { Handlers } from './context';

interface TocParams {
  readonly run: number;
  readonly glob: string;
  readonly cwd: string;
  /** The text of modified buffers, by path. */
  readonly modified: Readonly<Record<string, string>>;
}

/** Read at once, and added to the list at once: each new file name is slow for the editor. */
const FILES_PER_SLICE = 32;
const ENTRIES_PER_SLICE = 2000;

export const tocHandlers: Handlers = {
  async toc({ run, glob, cwd, modified }: TocParams, { editor }) {
    const options = await editor.call<Record<string, Options>>('toc', 'options', ALL_FILETYPES);
    const files = await findFiles(glob, cwd);
    const skipped: string[] = [];
    const read = (from: number) =>
      Promise.all(
        files.slice(from, from + FILES_PER_SLICE).map((file) =>
          headingsOf(file, options, modified[file]).catch((): Entry[] => {
            skipped.push(file);
            return [];
          }),
        ),
      );
    let next = read(0);
    for (let from = 0; from < files.length; from += FILES_PER_SLICE) {
      const entries = (await next).flat();
      next = read(from + FILES_PER_SLICE);
      for (let at = 0; at === 0 || at < entries.length; at += ENTRIES_PER_SLICE) {
        const slice = entries.slice(at, at + ENTRIES_PER_SLICE);
        if (!(await editor.call('toc', 'add', run, slice, from, files.length))) return undefined;
      }
    }
    return { files: files.length, skipped };
  },
};
