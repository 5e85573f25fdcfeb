import type { SourceInput } from '../core/source';
import type { Located } from '../core/splice';
import { editorSources, hasTurn } from '../sources';

/** Asks the editor for a source's ranges. False if it has none under these settings; null if the text moved on. */
export type RangeProbe = (source: string) => Promise<Located[] | false | null>;

/** The sources that run in the editor, under one buffer's settings. */
export class AskedSources {
  private readonly absent = new Set<string>();

  /** Brings `reported`, which the input holds too, up to date for each source whose turn has come. */
  async read(input: SourceInput, reported: Record<string, Located[]>, probe: RangeProbe): Promise<void> {
    for (const source of editorSources(input.settings)) {
      if (this.absent.has(source) || !hasTurn(source, input)) continue;
      const ranges = await probe(source);
      if (ranges === false) this.absent.add(source);
      if (ranges !== null) reported[source] = ranges || [];
    }
  }
}
