// What the host calls in the editor. lua/unobtrusive_fold/entry/served.lua has the functions.
import type { Options } from '../core/source';
import type { Located } from '../core/splice';

export interface EditorCalls {
  /** The answer to the message with this id. */
  receive(id: number, result: unknown, error?: string): void;
  /** Tells the user, unless they have been told. */
  warn(text: string): void;
  /** Asks for a buffer's text, for a 'foldexpr' that calls the host itself. */
  send(buf: number): void;
  /** A command or function of the remote-plugin manifest, with the shared host's channel. */
  forward(channel: number, name: string, args: unknown[]): unknown;

  /** Whether each line is highlighted as a comment or as code; null if the text has changed since `tick`. */
  masks(buf: number, tick: number, lines: readonly number[]): boolean[] | null;
  /** A source's ranges; false if it never has any under these settings; null if the text has moved on. */
  ranges(buf: number, source: string): Located[] | false | null;

  /** By filetype, the options that decide what a heading is. */
  tocOptions(filetypes: readonly string[]): Record<string, Options>;
  /** Adds some of a slice's entries to a quickfix list, and says how many; false if the run is over. */
  tocAdd(list: number, slice: string, done: number, total: number): number | false;
}
