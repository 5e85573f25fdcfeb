import type { Tree } from 'web-tree-sitter';
import { sharedEnds } from '../core/splice';
import { free, type Grammar, parse } from './grammars';
import { damagedRows, type Pieces } from './recovery';
import { type Item, moved, type Rows, walk } from './walk';

function lengthOf(lines: readonly string[], from: number, to: number): number {
  let length = 0;
  for (let line = from; line < to; line++) length += lines[line]!.length + 1;
  return length;
}

/** What a user's `folds.scm` captures as `@fold` or `@fold.{kind}`. */
function captured({ query }: Grammar, tree: Tree): Item[] {
  return (query?.captures(tree.rootNode) ?? [])
    .filter(({ name }) => name.split('.')[0] === 'fold')
    .map(({ name, node: { startPosition, endPosition } }) => {
      const [start, end] = [startPosition.row, endPosition.row - (endPosition.column === 0 ? 1 : 0)];
      return { from: start, reach: end, start, end, kind: name.split('.')[1] ?? 'block' };
    });
}

/** A buffer's syntax tree and its items, both brought up to date only where the text changed. */
export class Parse {
  private tree: Tree | undefined;
  private items: Item[] = [];
  private lines: readonly string[] = [];

  constructor(readonly grammar: Grammar) {}

  async read(lines: readonly string[], pieces: Pieces): Promise<readonly Item[]> {
    const text = lines.concat('').join('\n');
    const old = this.tree;
    const shift = lines.length - this.lines.length;
    const edited = old && this.edit(old, lines);
    const tree = await parse(this.grammar, text, old);
    this.tree = tree;
    this.lines = lines.slice();

    let { first, last } = edited ?? { first: 0, last: Infinity };
    for (const { startPosition, endPosition } of old?.getChangedRanges(tree) ?? []) {
      [first, last] = [Math.min(first, startPosition.row), Math.max(last, endPosition.row)];
    }
    old?.delete();
    const found = await walk(this.grammar, tree, lines, { first, last });
    for (const item of this.items) {
      if (item.reach < first) found.push(item);
      else if (item.from + shift > last) found.push(shift === 0 ? item : moved(item, shift));
    }
    this.items = found;

    if (this.grammar.query) {
      const strings = found.filter((item) => item.isString).map((item) => ({ ...item, kind: '' }));
      return captured(this.grammar, tree).concat(strings);
    }
    const damage = damagedRows(this.grammar, tree, lines);
    return damage ? pieces.recover(this.grammar, tree, found, lines, damage) : found;
  }

  dispose(): void {
    free(this.tree);
    this.tree = undefined;
  }

  /** Tells the tree of one edit that covers all changes, and returns its rows with one more each side. */
  private edit(tree: Tree, lines: readonly string[]): Rows {
    const { head, tail } = sharedEnds(this.lines, lines);
    const startIndex = lengthOf(lines, 0, head);
    const at = (row: number) => ({ row, column: 0 });
    tree.edit({
      startIndex,
      oldEndIndex: startIndex + lengthOf(this.lines, head, this.lines.length - tail),
      newEndIndex: startIndex + lengthOf(lines, head, lines.length - tail),
      startPosition: at(head),
      oldEndPosition: at(this.lines.length - tail),
      newEndPosition: at(lines.length - tail),
    } as Parameters<Tree['edit']>[0]);
    return { first: head - 1, last: lines.length - tail };
  }
}
