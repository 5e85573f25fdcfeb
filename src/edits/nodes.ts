// The trees that motions and text objects go through.
import type { Folding } from '../core/folding';
import { spanAt } from '../core/spans';
import { type Fold, MAX_LEVEL, mergeRanges, type Range } from '../core/tree';
import { formatOf } from '../formats';
import type { Reading } from '../reading';
import { type Outline, type OutlineEntry, stopOf } from '../reading/outline';

export type Node = Pick<Fold, 'start' | 'end' | 'kind' | 'titleRow'> & { readonly parent: Node | undefined };

/** The line that motions stop on, which may be below a lead. */
export const headOf = ({ start, titleRow = 0 }: Node) => start + titleRow;

/** The entry in whose lead or head a node starts. */
export function entryOf({ start }: Pick<Node, 'start'>, outline: Outline): OutlineEntry | undefined {
  const entry = spanAt(outline, start);
  return entry && start < Math.max(entry.body, entry.line + 1) ? entry : undefined;
}

const merged = (ranges: readonly Range[], lines: readonly string[]) =>
  mergeRanges([{ source: '', ranges }], lines, MAX_LEVEL);

/** Each tree is made once for each revision of what it is made from. */
const trees = new WeakMap<Folding | Outline, readonly Node[]>();
const kept = (key: Folding | Outline, make: () => readonly Node[]) =>
  trees.get(key) ?? trees.set(key, make()).get(key)!;

/** Every section, whether it folds or not, and every other fold. */
export function foldNodes(folding: Folding, lines: readonly string[]): readonly Node[] {
  return kept(folding, () => {
    const sections = folding.sections.map(
      ({ start, end, heading }): Range => ({ start, end, kind: 'section', titleRow: heading.lead }),
    );
    return merged(sections.concat(folding.folds.filter((fold) => fold.kind !== 'section')), lines);
  });
}

/** Every entry with its lead, and every fold that is no part of an entry's lead or head. */
function entryNodes(outline: Outline, folds: readonly Fold[], lines: readonly string[]): readonly Node[] {
  return kept(outline, () => {
    const entries = outline.map((entry): Range => {
      const { start, end, kind } = entry;
      return { start, end, kind, titleRow: stopOf(entry) - start };
    });
    const others = folds.filter((fold) => fold.kind !== 'section' && !entryOf(fold, outline));
    return merged(entries.concat(others), lines);
  });
}

/** What a motion or a text object goes through. */
export interface Terrain {
  readonly nodes: readonly Node[];
  readonly outline: Outline;
  readonly lines: readonly string[];
  readonly isProse: boolean;
}

const isOverview = ({ wantedOverlay }: Reading) => wantedOverlay?.name === 'overview';
const isProse = ({ settings }: Reading) => formatOf(settings.filetype) !== undefined;

/** For motions. The overview has no other folds than entries. */
export async function entryTerrain(reading: Reading): Promise<Terrain> {
  const { lines, shown } = reading;
  const outline = await reading.outline();
  const nodes = entryNodes(outline, isOverview(reading) ? [] : shown.folds, lines);
  return { nodes, outline, lines, isProse: isProse(reading) };
}

/** For text objects, which take a definition's lead only where its fold does. */
export async function foldTerrain(reading: Reading): Promise<Terrain> {
  const { lines, shown } = reading;
  if (isOverview(reading)) return entryTerrain(reading);
  return {
    nodes: foldNodes(shown, lines),
    outline: await reading.outline(),
    lines,
    isProse: isProse(reading),
  };
}
