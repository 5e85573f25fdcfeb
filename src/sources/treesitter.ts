import type { Source } from '../core/source';
import { guessedKind } from '../syntax/roles';
import { reported } from './reported';

/** What the `folds` query of the editor's own parser captures. A node's type suggests its kind. */
export const treesitter: Source = (input) => ({
  ranges: reported('treesitter')(input).ranges?.map((range) => ({ ...range, kind: guessedKind(range.kind) })),
});
