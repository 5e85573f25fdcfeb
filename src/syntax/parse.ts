import type { Tree } from 'web-tree-sitter';
import { merged } from '../core/spans';
import type { Splice } from '../core/splice';
import { outerFirst } from '../core/tree';
import { type Item, moved } from '../languages/item';
import {
  type Change,
  changesOf,
  type Edits,
  editsBetween,
  editTree,
  shiftOf,
  startingOn,
  withRows,
} from './changes';
import { damageOf, errorCount } from './damage';
import { withClausesJoined } from './definitions';
import type { Revision } from './entries';
import { free, type Grammar, parse } from './grammars';
import { ParserInputs, withHiddenFolds } from './parser-input';
import type { FoldQuery } from './query';
import type { Pieces } from './recovery';
import { MAX_REPAIRS } from './repair';
import { Text } from './text';
import { walk } from './walk';

export interface Found {
  readonly items: readonly Item[];
  /** Absent where the tree alone did not give the items. */
  readonly revision?: Revision;
}

/** A buffer's syntax tree and its items, both brought up to date only where the text changed. */
export class Parse {
  private tree: Tree | undefined;
  private items: Item[] = [];
  /** No item depends on more lines, so those further from a change need no look. */
  private longest = 0;
  private text = new Text([]);
  private readonly inputs: ParserInputs;
  /** Since the last reading, if they came in order. */
  private edits: Splice[] | undefined;
  /** While the text is broken: the parse of what is left without the lines to blame. */
  private repaired: Parse | undefined;

  constructor(readonly grammar: Grammar) {
    this.inputs = new ParserInputs(grammar);
  }

  follow(splice: Splice): void {
    const last = this.edits?.at(-1);
    if (last && splice.start < last.start + last.added) this.edits = undefined;
    else if (splice.removed + splice.added > 0) this.edits?.push(splice);
  }

  /** Each edit since the last reading must have been followed, or none. */
  async read(lines: readonly string[], pieces: Pieces): Promise<Found> {
    const input = this.inputs.of(lines, this.edits?.length ? this.edits : undefined);
    this.edits = [];
    const found = await this.readCode(input.code, pieces, MAX_REPAIRS, input.edits);
    let items = withHiddenFolds(found.items, input);
    if (this.grammar.rules?.definitions?.clauses) items = withClausesJoined(items, lines);
    if (this.grammar.extension) items = items.concat(this.captured(this.grammar.extension));
    return items === found.items ? found : { items };
  }

  private async readCode(
    lines: readonly string[],
    pieces: Pieces,
    repairs: number,
    known?: Edits,
  ): Promise<Found> {
    const old = this.tree;
    const edits = known ?? editsBetween(this.text.lines, lines);
    const text = new Text(lines, this.text, edits);
    if (old) editTree(old, this.text, text, edits);
    const tree = await parse(this.grammar, text, old);
    this.tree = tree;
    this.text = text;
    const changes = old
      ? changesOf(old, tree, edits, lines.length)
      : [{ first: 0, last: lines.length, shift: lines.length }];
    old?.delete();
    const revision = await this.revise(tree, changes);
    const found = this.items;

    if (this.grammar.query) {
      const unfolded = found
        .filter((item) => item.isString || item.isLead || item.defines)
        .map((item) => ({ ...item, kind: '' }));
      return { items: this.captured(this.grammar.query).concat(unfolded) };
    }
    const damage = damageOf(this.grammar, tree.rootNode, lines);
    if (!damage) {
      this.dropRepaired();
      return { items: found, revision };
    }
    const again = async (rest: readonly string[]) => {
      this.repaired ??= this.fork();
      return (await this.repaired.readCode(rest, pieces, repairs - 1)).items;
    };
    const broken = { grammar: this.grammar, lines, items: found, damage };
    return { items: await pieces.recover(broken, repairs > 0 ? again : undefined) };
  }

  get errors(): number {
    return this.tree ? errorCount(this.tree.rootNode) : 0;
  }

  /** One that can go on to another text, and leave this as it is. */
  fork(): Parse {
    const { tree, items, longest, text } = this;
    return Object.assign(new Parse(this.grammar), { tree: tree?.copy(), items, longest, text });
  }

  dispose(): void {
    free(this.tree);
    this.tree = undefined;
    this.dropRepaired();
  }

  private dropRepaired(): void {
    this.repaired?.dispose();
    this.repaired = undefined;
  }

  private captured(queries: readonly FoldQuery[]): Item[] {
    return queries.flatMap((query) => query.items(this.tree!, this.text.lines.length));
  }

  /** Finds the items that the changes touch again, and moves the others. */
  private async revise(tree: Tree, changes: readonly Change[]): Promise<Revision> {
    let fresh: Item[] = [];
    let walked = -1;
    for (const change of changes) {
      const items = await walk(this.grammar, tree, this.text.lines, change);
      fresh = fresh.concat(items.filter(({ from }) => from > walked));
      walked = change.last;
    }
    const { first } = changes[0]!;
    const { shift } = changes.at(-1)!;
    const longest = fresh.reduce(longer, this.longest);
    const near = { first: first - longest, last: walked + longest, shift };
    const old = startingOn(this.items, near);
    const { kept, dropped } = sifted(old, changes);
    const strays = notFoundAgain(dropped, fresh, changes);
    if (strays.length > 0) {
      const widen = (rows: Change, { start, end }: Item) => ({
        first: Math.min(rows.first, start),
        last: Math.max(rows.last, end),
        shift,
      });
      return this.revise(tree, [strays.reduce(widen, { first, last: walked, shift })]);
    }
    const items = merged(fresh.sort(outerFirst), kept);
    this.longest = old.length < this.items.length ? longest : items.reduce(longer, 0);
    this.items = withRows(this.items, near, items, moved);
    const [lost, found] = [dropped.filter(isDefinition), fresh.filter(isDefinition)];
    return { first, last: walked, shift, lost, found, longest };
  }
}

const isDefinition = (item: Item) => item.defines;

const longer = (lines: number, { from, start, end, reach }: Item) =>
  Math.max(lines, Math.max(reach, end) - Math.min(from, start));

/** The items that no change touches, on their new lines, and the others. */
function sifted(items: readonly Item[], changes: readonly Change[]) {
  const lists = { kept: [] as Item[], dropped: [] as Item[] };
  for (const item of items) {
    const shift = shiftOf(item.from, item.reach, changes);
    if (shift === undefined) lists.dropped.push(item);
    else lists.kept.push(shift === 0 ? item : moved(item, shift));
  }
  return lists;
}

/** Items beside a change that depended on it. The walk passes them by if in the new tree they no longer do. */
function notFoundAgain(dropped: readonly Item[], fresh: readonly Item[], changes: readonly Change[]): Item[] {
  const beside = dropped.flatMap((item) => {
    const shift = shiftOf(item.start, item.end, changes);
    return shift === undefined ? [] : moved(item, shift);
  });
  const keyOf = ({ start, kind }: Item) => `${start} ${kind}`;
  const found = new Set(beside.length > 0 ? fresh.map(keyOf) : []);
  return beside.filter((item) => !found.has(keyOf(item)));
}
