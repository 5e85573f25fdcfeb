import type { Messages } from '../protocol/messages';
import type { Questions } from '../protocol/questions';
import type { HostBuffer } from './buffer';
import type { Editor } from './editor';

/** What one editor has in the host. */
export interface Context {
  readonly editor: Editor;
  readonly buffers: Map<number, HostBuffer>;
  /** Pieces of text sent ahead of a buffer's next `sync`. */
  readonly staged: Map<number, string[]>;
}

/** A handler for each message. The editor shows a thrown error's message to the user. */
export type Handlers = {
  readonly [Name in keyof Messages]: (
    params: Parameters<Messages[Name]>[0],
    context: Context,
  ) => ReturnType<Messages[Name]> | Promise<ReturnType<Messages[Name]>>;
};

/** An answer for each question about a buffer. */
export type Answers = {
  readonly [Name in keyof Questions]: (
    buffer: HostBuffer,
    params: Parameters<Questions[Name]>[0],
  ) => ReturnType<Questions[Name]> | Promise<ReturnType<Questions[Name]>>;
};

export type Method = keyof Messages | keyof Questions;
