// What every edit gives: operations for the editor, or the reason why there are none.
import type { Span } from '../formats/format';
import type { Operation } from './operations';

/** The first and the last of some lines. */
export type Lines = readonly [number, number];

export interface Edit {
  readonly operations: readonly Operation[];
  /** The cursor's line afterwards. */
  readonly line: number;
  /** The byte at which to start typing. */
  readonly typeAt?: number;
  /** The rules that have to grow with what is typed, as offsets from `line`. */
  readonly rules?: readonly number[];
  /** Lines that hold all that change places, whose folds Neovim forgets. No closed fold hides the first. */
  readonly shuffled?: Lines;
  /** Where the lines that it acted on are afterwards. */
  readonly subject?: Lines;
  /** Where that line is hidden, the cursor goes to the closed fold, which stays closed. */
  readonly staysHidden?: boolean;
}

/** An edit, or why there is none. */
export type Change = Edit | string;

export const NO_SECTION = 'Not in a section';
export const NO_RANK = 'The format has no such rank';
export const HEADER_CHANGES = "That would change which lines are the document's header";
export const OTHER_INDENT = 'The headings are indented differently';

export const tearing = ({ line, end }: Span) =>
  `That would tear the block of lines ${line + 1} to ${end + 1}`;

/** The edit as tight as it can be: blank lines are added around it only if its headings need them. */
export function tightest(plan: (spaced: boolean) => { edit: Edit; objection: string | undefined }): Change {
  const tight = plan(false);
  const chosen = tight.objection ? plan(true) : tight;
  return chosen.objection ?? chosen.edit;
}
