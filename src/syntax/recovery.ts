// Half-typed code. One unclosed brace or quote makes a parser misread all that follows, so the damaged
// stretch is parsed again in pieces, which its indentation gives.

import type { Tree } from 'web-tree-sitter';
import { indexFrom } from '../core/spans';
import { FAR } from '../core/splice';
import { outerFirst } from '../core/tree';
import { type Item, moved, type Rows } from '../languages/item';
import { type Damage, damageOf } from './damage';
import { type Grammar, parse } from './grammars';
import { type Broken, type Reread, repair } from './repair';
import { isAligned, isQuoted, lean, mend, shapeOf, soundItems, startsPiece, withNamespaces } from './shape';
import { Text } from './text';
import { walk } from './walk';

const ALL_ROWS = { first: 0, last: FAR };
/** How many pieces a string or comment with unindented lines is looked for in. */
const SPANS = [1, 2, 3, 4, 8, 16];

interface Stretch {
  readonly first: number;
  last: number;
  /** An error made a node run on over what looks like the next declaration. */
  runsOn: boolean;
}

/** The damaged rows, widened to whole pieces. */
function stretchesOf(
  { nodes, all, strays }: Damage,
  items: readonly Item[],
  lines: readonly string[],
  shape: readonly string[],
): Stretch[] {
  // Between two errors, a stray quote may have swapped strings and code without a further one.
  const swapped = items.some(
    (item) => item.end >= all.first && item.start <= all.last && isQuoted(item, lines),
  );
  const stretches: Stretch[] = [];
  for (const node of nodes) {
    let { first, last } = swapped || strays ? all : node;
    let runsOn = strays;
    for (let line = node.first + 1; line <= node.last && !runsOn; line++) runsOn = startsPiece(shape, line);
    const previous = stretches.at(-1);
    const taken = previous?.last ?? -1;
    while (first > taken && first > 0 && !startsPiece(shape, first)) first--;
    last = Math.max(last, taken);
    while (last + 1 < shape.length && !startsPiece(shape, last + 1)) last++;
    if (previous && first <= taken) Object.assign(previous, { last, runsOn: runsOn || previous.runsOn });
    else stretches.push({ first, last, runsOn });
  }
  return stretches;
}

/** The first lines of a stretch's pieces. What the tree has beyond doubt is not cut. */
function pieceStarts(items: readonly Item[], shape: readonly string[], rows: Rows): number[] {
  const sound = new Map(
    soundItems(items, shape, rows)
      .toReversed()
      .map(({ start, end }) => [start, end]),
  );
  const starts: number[] = [];
  for (let line = rows.first; line <= rows.last; line = (sound.get(line) ?? line) + 1) {
    if (line === rows.first || startsPiece(shape, line)) starts.push(line);
  }
  return starts;
}

interface Reading {
  readonly items: readonly Item[];
  readonly broken: boolean;
}

/** What was worked out in this round or the last, by the text that it was about. */
class Memo<Value> {
  private known = new Map<string, Value>();
  used = new Map<string, Value>();

  nextRound(): void {
    [this.known, this.used] = [this.used, new Map()];
  }

  async of(topic: string, lines: readonly string[], work: () => Promise<Value>): Promise<Value> {
    const key = `${topic} ${lines.join('\n')}`;
    const value = this.used.get(key) ?? this.known.get(key) ?? (await work());
    this.used.set(key, value);
    return value;
  }
}

/** Parses lines from the middle of a file. */
async function withTree<Result>(
  grammar: Grammar,
  lines: readonly string[],
  use: (tree: Tree, code: readonly string[]) => Result | Promise<Result>,
): Promise<Result> {
  const prelude = grammar.rules?.layout?.prelude ?? '';
  const code = lines[0]?.[0] === prelude[0] ? lines : [prelude + (lines[0] ?? ''), ...lines.slice(1)];
  const tree = await parse(grammar, new Text(code));
  try {
    return await use(tree, code);
  } finally {
    tree.delete();
  }
}

/** Reads stretches of code on their own, and remembers those of the last round by their text. */
export class Pieces {
  private readonly readings = new Memo<Reading>();
  private readonly probes = new Memo<boolean>();

  /** How many of this round's have an error. */
  get errors(): number {
    return [...this.readings.used.values()].filter(({ broken }) => broken).length;
  }

  nextRound(): void {
    this.readings.nextRound();
    this.probes.nextRound();
  }

  /** Whether the lines have no harmful error. */
  parses(grammar: Grammar, lines: readonly string[]): Promise<boolean> {
    return this.probes.of(grammar.name, lines, () =>
      withTree(grammar, lines, (tree, code) => !damageOf(grammar, tree.rootNode, code)),
    );
  }

  /** With `repairs`, the lines are a program of their own, which may be repaired so often and cut into pieces. */
  read(grammar: Grammar, lines: readonly string[], repairs?: number): Promise<Reading> {
    return this.readings.of(`${grammar.name} ${repairs}`, lines, () =>
      withTree(grammar, lines, async (tree, code) => {
        const items = (await walk(grammar, tree, code, ALL_ROWS)).sort(outerFirst);
        const damage = damageOf(grammar, tree.rootNode, code);
        if (!damage) return { items, broken: false };
        if (repairs === undefined) {
          const shape = shapeOf(lines, items, grammar.rules?.layout);
          return { items: mend(items, shape, { first: 0, last: lines.length - 1 }), broken: true };
        }
        const again = async (rest: readonly string[]) => (await this.read(grammar, rest, repairs - 1)).items;
        const broken = { grammar, lines, items, damage };
        return { items: await this.recover(broken, repairs > 0 ? again : undefined), broken: true };
      }),
    );
  }

  /** A tree's items, put right. `again` reads the text without the lines that are to blame. */
  async recover(broken: Broken, again?: Reread): Promise<Item[]> {
    return (again && (await repair(broken, this, again))) ?? this.inPieces(broken);
  }

  private async inPieces({ grammar, lines, items, damage }: Broken): Promise<Item[]> {
    const layout = grammar.rules?.layout;
    const shape = shapeOf(lines, items, layout);
    const parts: (readonly Item[])[] = [];
    let done = 0;
    for (const stretch of stretchesOf(damage, items, lines, shape)) {
      const from = indexFrom(items, stretch.first);
      parts.push(items.slice(done, from));
      done = indexFrom(items, stretch.last + 1);
      const raw = items.slice(from, done);
      const mended = mend(raw, shape, stretch);
      const starts = stretch.runsOn ? pieceStarts(raw, shape, stretch) : [];
      const pieces =
        starts.length > 1 ? await this.readPieces(grammar, lines, starts, stretch.last) : undefined;
      const outer = raw.filter((item) => item.end > stretch.last);
      const recovered = pieces ? outer.concat(withNamespaces(pieces, shape, stretch, layout)) : mended;
      // Sound code that the grammar cannot read may be no easier in pieces.
      const aligned = (some: readonly Item[]) => some.filter((item) => isAligned(item, lines)).length;
      parts.push(aligned(recovered) < aligned(raw) ? mended : recovered);
    }
    return parts.flat().concat(items.slice(done));
  }

  private async readPieces(
    grammar: Grammar,
    lines: readonly string[],
    starts: readonly number[],
    last: number,
  ) {
    const items: Item[] = [];
    for (let index = 0; index < starts.length; ) {
      const first = starts[index]!;
      const read = (span: number) => this.read(grammar, lines.slice(first, starts[index + span] ?? last + 1));
      let taken = 1;
      for (const span of SPANS) {
        const { broken, items: found } = await read(span);
        // An unclosed brace can be made good by the closer of the namespace around it.
        if (broken || (span > 1 && found.some((item) => lean(moved(item, first), lines) < 0))) continue;
        taken = span;
        break;
      }
      for (const item of (await read(taken)).items) items.push(moved(item, first));
      index += taken;
    }
    return items;
  }
}
