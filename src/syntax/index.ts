import type { SourceInput, SyntaxFacts } from '../core/source';
import type { Splice } from '../core/splice';

/** One buffer's parse. The host calls `read` once at a time, and the lines hold still until it settles. */
export class SyntaxReader {
  /**
   * What a grammar knows after the splices since the last call; nothing where no enabled source needs one
   * or none serves. `notice` shows the user a sentence, once.
   */
  async read(
    _input: SourceInput,
    _sources: ReadonlySet<string>,
    _splices: readonly Splice[],
    _notice: (message: string) => void,
  ): Promise<SyntaxFacts | undefined> {
    return undefined;
  }

  dispose(): void {}
}
