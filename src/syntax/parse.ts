import type { Tree } from 'web-tree-sitter';
import { sharedEnds } from '../core/splice';
import { outerFirst } from '../core/tree';
import { type Item, moved, type Rows } from '../languages/item';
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
  private text = new Text([]);
  private readonly inputs: ParserInputs;
  /** While the text is broken: the parse of what is left without the lines to blame. */
  private repaired: Parse | undefined;

  constructor(readonly grammar: Grammar) {
    this.inputs = new ParserInputs(grammar);
  }

  async read(lines: readonly string[], pieces: Pieces): Promise<Found> {
    const input = this.inputs.of(lines);
    const found = await this.readCode(input.code, pieces, MAX_REPAIRS);
    let items = withHiddenFolds(found.items, input);
    if (this.grammar.rules?.definitions?.clauses) items = withClausesJoined(items, lines);
    if (this.grammar.extension) items = items.concat(this.captured(this.grammar.extension));
    return items === found.items ? found : { items };
  }

  private async readCode(lines: readonly string[], pieces: Pieces, repairs: number): Promise<Found> {
    const text = new Text(lines);
    const old = this.tree;
    const shift = lines.length - this.text.lines.length;
    const edited = old && this.edit(old, text);
    const tree = await parse(this.grammar, text, old);
    this.tree = tree;
    this.text = text;

    let { first, last } = edited ?? { first: 0, last: Infinity };
    for (const { startPosition, endPosition } of old?.getChangedRanges(tree) ?? []) {
      [first, last] = [Math.min(first, startPosition.row), Math.max(last, endPosition.row)];
    }
    old?.delete();
    const found = await walk(this.grammar, tree, lines, { first, last });
    const lost: Item[] = [];
    const revision = { first, last, shift, lost, found: found.filter((item) => item.defines) };
    for (const item of this.items) {
      if (item.reach < first) found.push(item);
      else if (item.from + shift > last) found.push(shift === 0 ? item : moved(item, shift));
      else if (item.defines) lost.push(item);
    }
    // Sorted once, they cost each later update's sorts only a pass.
    this.items = found.sort(outerFirst);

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
    const { tree, items, text } = this;
    return Object.assign(new Parse(this.grammar), { tree: tree?.copy(), items, text });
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

  /** Tells the tree of one edit that covers all changes, and returns its rows with one more each side. */
  private edit(tree: Tree, { lines, starts }: Text): Rows {
    const { head, tail } = sharedEnds(this.text.lines, lines);
    const [oldEnd, end] = [this.text.lines.length - tail, lines.length - tail];
    const at = (row: number) => ({ row, column: 0 });
    tree.edit({
      startIndex: starts[head],
      oldEndIndex: this.text.starts[oldEnd],
      newEndIndex: starts[end],
      startPosition: at(head),
      oldEndPosition: at(oldEnd),
      newEndPosition: at(end),
    } as Parameters<Tree['edit']>[0]);
    return { first: head - 1, last: end };
  }
}
