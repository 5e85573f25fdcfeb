import type { SourceInput } from '../core/source';
import { indexFrom, spanAt } from '../core/spans';
import type { Row } from '../reading/overlay';
import { foldText, type Wording } from '.';
import type { Subject } from './entry';
import type { FoldFacts, WindowFacts } from './facts';
import { isJson, itemCount } from './json';

/** `start` and `id` are there where the window shows our folds. */
export interface ClosedFold {
  readonly start?: number;
  readonly id?: number;
  readonly facts: FoldFacts;
}

function startingAt(folds: readonly Row[], start = -1): Row | undefined {
  const fold = folds[indexFrom(folds, start)];
  return fold?.start === start ? fold : undefined;
}

/** The entry of a row of the overview, or the one that a fold of code holds from its name to its end. */
function subjectOf(fold: Row, { lines, syntax }: Pick<SourceInput, 'lines' | 'syntax'>): Subject | undefined {
  const { start, end, titleRow = 0, source } = fold;
  if (fold.entry) return { entry: fold.entry, lines, start, isRow: true };
  const entry = source === 'syntax' ? spanAt(syntax?.entries() ?? [], start + titleRow) : undefined;
  const isItsFold = entry?.line === start + titleRow && end >= entry.bodyEnd && end <= entry.end;
  return isItsFold ? { entry, lines, start, isRow: false } : undefined;
}

/** Words a window's closed folds. An edit is drawn before `ours` are current; the ids hold even then. */
export function foldTexts(
  closed: readonly ClosedFold[],
  window: WindowFacts,
  ours: readonly Row[],
  areCurrent: boolean,
  text: Pick<SourceInput, 'lines' | 'syntax'> = { lines: [] },
): Wording[] {
  const ids = new Set(closed.map(({ id }) => id));
  const moved = areCurrent ? undefined : ours.filter(({ id }) => ids.has(id));
  return closed.map(({ start, id, facts }) => {
    const fold = moved ? moved.find((other) => other.id === id) : startingAt(ours, start);
    const subject = fold && subjectOf(fold, text);
    if (!isJson(window.filetype)) return foldText({ ...facts, fold }, window, subject);
    const items = fold
      ? itemCount(text.lines, fold.start + (fold.titleRow ?? 0), subject?.entry.end ?? fold.end)
      : itemCount(facts.lines, 0, facts.lines.length - 1);
    const wording = foldText({ ...facts, fold, items }, window, subject);
    return items !== undefined && (subject?.isRow || facts.count > facts.lines.length)
      ? { ...wording, fleeting: true }
      : wording;
  });
}
