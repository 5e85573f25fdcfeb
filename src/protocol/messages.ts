// What the editor sends the host, apart from the questions about one buffer.
import type { CiteParams } from '../cite';
import type { SyntaxOptions } from '../syntax/grammars';
import type { Wording } from '../text';
import type { ClosedFold } from '../text/closed';
import type { WindowFacts } from '../text/facts';
import type { TocParams, TocResult } from '../toc/run';
import type { SyncParams, SyncReply, TextParams } from './sync';

export interface FoldTextParams {
  readonly buf: number;
  readonly tick: number;
  readonly window: WindowFacts;
  readonly folds: readonly ClosedFold[];
}

export interface Messages {
  ping(): { pid: number; node: string };
  /** Tries each grammar. */
  grammars(params: { options: Partial<SyntaxOptions> }): { name: string; error?: string }[];
  /** Loads a grammar while the editor still reads the file. A fault is reported when the file comes. */
  prepare(params: { filetype: string; options?: Partial<SyntaxOptions> }): void;

  text(params: TextParams): void;
  sync(params: SyncParams): SyncReply;
  drop(params: { buf: number }): void;

  foldTexts(params: FoldTextParams): Wording[];
  toc(params: TocParams): TocResult;
  cite(params: CiteParams): { word: string; menu: string }[];
}
