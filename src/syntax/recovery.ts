// Half-typed code. One unclosed brace or quote makes a parser misread all that follows, so the damaged
// stretch is parsed again in pieces, which its indentation gives.

import { indexFrom } from '../core/spans';
import { outerFirst } from '../core/tree';
import { type Item, moved, type Rows } from '../languages/item';
import { type Damage, damageOf } from './damage';
import { type Grammar, parse } from './grammars';
import { isAligned, isQuoted, lean, mend, shapeOf, soundItems, startsPiece, withNamespaces } from './shape';
import { Text } from './text';
import { walk } from './walk';

const ALL_ROWS = { first: 0, last: Infinity };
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

/** Reads stretches of code on their own, and remembers those of the last round by their text. */
export class Pieces {
  private known = new Map<string, Reading>();
  private used = new Map<string, Reading>();

  /** How many of this round's have an error. */
  get errors(): number {
    return [...this.used.values()].filter(({ broken }) => broken).length;
  }

  nextRound(): void {
    [this.known, this.used] = [this.used, new Map()];
  }

  /** `whole` says that the lines are a program of their own, which may in turn be cut into pieces. */
  async read(grammar: Grammar, lines: readonly string[], whole = false): Promise<Reading> {
    const layout = grammar.rules?.layout;
    const prelude = layout?.prelude ?? '';
    const opener = lines[0]?.[0] === prelude[0] ? '' : prelude;
    const key = `${grammar.name} ${whole} ${lines.join('\n')}`;
    let reading = this.known.get(key) ?? this.used.get(key);
    if (!reading) {
      const code = lines.with(0, opener + lines[0]);
      const tree = await parse(grammar, new Text(code));
      try {
        let items = (await walk(grammar, tree, code, ALL_ROWS)).sort(outerFirst);
        const damage = damageOf(grammar, tree.rootNode, code);
        if (damage && whole) items = await this.recover(grammar, items, lines, damage);
        else if (damage)
          items = mend(items, shapeOf(lines, items, layout), { first: 0, last: lines.length - 1 });
        reading = { items, broken: damage !== undefined };
      } finally {
        tree.delete();
      }
    }
    this.used.set(key, reading);
    return reading;
  }

  /** A tree's items, which are in order, put right in its damaged rows. */
  async recover(
    grammar: Grammar,
    items: readonly Item[],
    lines: readonly string[],
    damage: Damage,
  ): Promise<Item[]> {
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
