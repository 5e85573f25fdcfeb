// Half-typed code. One unclosed brace or quote makes a parser misread all that follows, so the damaged
// stretch is parsed again in pieces, which its indentation gives.
import type { Node, Tree } from 'web-tree-sitter';
import { Document } from '../core/document';
import { isBlank, skipBlanks } from '../core/lines';
import { words } from '../languages/language';
import { indentRanges } from '../sources/indent';
import { paragraphReader } from '../sources/paragraphs';
import { type Grammar, parse } from './grammars';
import { type Item, moved, type Rows } from './item';
import { Text } from './text';
import { walk } from './walk';

const ALL_ROWS = { first: 0, last: Infinity };
/** How many pieces a string or comment with unindented lines is looked for in. */
const SPANS = [1, 2, 3, 4, 8, 16];
const CONTINUATION =
  /^(?:[\s})\]{]|<\/|(?:end|else|elif|elsif|elseif|except|finally|rescue|ensure|catch|fi|done|esac)\b)/;
const CLOSED = /^(?:[})\]]|end\b|fi\b|done\b)[^{([]*$/;
const OPENS = /(?:[{[(:]|\b(?:do|then))\s*$|\b(?:def|function|class|module)\b/;
const OUTDENTED_COMMENT = /^(?:\/\/|\/\*.*\*\/\s*$|#)/;
const LABEL = /^\s*(?!default)\w+(?: slots)?:\s*(?:$|\/[/*])/;

/** The lines without those whose indentation says nothing. */
function shapeOf({ rules }: Grammar, lines: readonly string[]): string[] {
  return lines.map((text, line) => {
    const continues = lines[line - 1]?.endsWith('\\') && skipBlanks(text) === 0;
    return continues || OUTDENTED_COMMENT.test(text) || (rules?.layout?.labels && LABEL.test(text))
      ? ''
      : text;
  });
}

function startsPiece(lines: readonly string[], line: number): boolean {
  const previous = lines[line - 1] ?? '';
  return (
    lines[line] !== '' &&
    !CONTINUATION.test(lines[line]!) &&
    (isBlank(previous) || CLOSED.test(previous) || /^\s/.test(previous))
  );
}

interface Damage extends Rows {
  /** After an error, a grammar that reads indentation may take a later body for outermost code. */
  readonly strays: boolean;
}

/** The rows from the first to the last outermost node with an error, if there is one. */
export function damagedRows(
  { rules }: Grammar,
  { rootNode }: Tree,
  lines: readonly string[],
): Damage | undefined {
  if (!rootNode.hasError) return undefined;
  const children = rootNode.isError ? [] : rootNode.children;
  const broken = children.filter((child) => child.hasError);
  const last = broken.at(-1)?.endPosition.row ?? Infinity;
  const stray = children.findLast(
    ({ startPosition: { row }, type }) =>
      rules?.layout?.offside && row > last && /^\s/.test(lines[row] ?? '') && !type.includes('comment'),
  );
  return {
    first: broken[0]?.startPosition.row ?? 0,
    last: Math.min(stray?.endPosition.row ?? last, lines.length - 1),
    strays: stray !== undefined,
  };
}

/** Whether an error makes a node run on over what looks like the next declaration. */
function runsOn({ rules }: Grammar, root: Node, lines: readonly string[]): boolean {
  const namespaces = words(rules?.layout?.namespaces?.nodes);
  const suspects = [root];
  for (let node = suspects.pop(); node; node = suspects.pop()) {
    if (!node.isError && (node === root || (namespaces.includes(node.type) && !node.lastChild?.isMissing))) {
      for (const child of node.children) if (child.hasError) suspects.push(child);
      continue;
    }
    for (
      let line = node.startPosition.row + 1;
      line <= Math.min(node.endPosition.row, lines.length - 1);
      line++
    ) {
      if (startsPiece(lines, line)) return true;
    }
  }
  return false;
}

/** How much further in an item's closer stands than its first line. */
function lean({ start, end, closed }: Item, lines: readonly string[]): number {
  return closed ? skipBlanks(lines[end]!) - skipBlanks(lines[start]!) : 0;
}

/** In broken code, a block's indentation outranks what the parser made of its brackets. */
function mend(items: readonly Item[], lines: readonly string[], { first, last }: Rows): Item[] {
  const text = lines.slice(first, last + 1);
  const blocks = indentRanges(new Document(text).scan('', paragraphReader(8)), text)
    .filter(({ start }) => OPENS.test(text[start]!.slice(-200)) || text[start + 1]?.trim() === '{')
    .map(({ start, end }) => {
      const closed = skipBlanks(text[end]!) === skipBlanks(text[start]!);
      return moved({ from: start, reach: end, start, end, kind: 'block', closed }, first);
    });
  const ends = new Map(blocks.map((block) => [block.start, block]));
  const sound = items.filter((item) => {
    const [{ start }, leans] = [item, lean(item, lines)];
    const tookAnotherCloser = leans < 0 || (leans > 0 && ends.has(start));
    return start < first || start > last || !tookAnotherCloser;
  });
  const kept = sound.map((item) => {
    const block = item.isString || item.kind === 'comment' ? undefined : ends.get(item.start);
    if (!block || (item.closed && lean(item, lines) === 0)) return item;
    const outranks = block.closed || (block.end < item.end && !item.closed);
    return outranks ? { ...item, end: block.end, closed: block.closed } : item;
  });
  const starts = new Set(kept.map((item) => item.start));
  return kept.concat(blocks.filter((block) => !starts.has(block.start)));
}

/** Pieces cannot see a namespace with unindented content: it ends at a brace that closes nothing else. */
function withWrappers(
  { rules }: Grammar,
  items: readonly Item[],
  lines: readonly string[],
  { first, last }: Rows,
): Item[] {
  const closed = items.filter((item) => item.closed);
  const [starts, ends] = [new Set(closed.map(({ start }) => start)), new Set(closed.map(({ end }) => end))];
  const open: number[] = [];
  const wrappers = new Map<number, Item>();
  for (let line = first; line <= last; line++) {
    if (rules?.layout?.namespaces?.opener.test(lines[line]!) && !starts.has(line)) open.push(line);
    const start = lines[line]!.startsWith('}') && !ends.has(line) ? open.pop() : undefined;
    if (start !== undefined)
      wrappers.set(start, { from: start, reach: line, start, end: line, kind: 'block', closed: true });
  }
  return items.filter((item) => !wrappers.has(item.start)).concat([...wrappers.values()]);
}

interface Reading {
  readonly items: readonly Item[];
  readonly broken: boolean;
}

/** Reads stretches of code on their own, and remembers those of the last round by their text. */
export class Pieces {
  private known = new Map<string, Reading>();
  private used = new Map<string, Reading>();

  nextRound(): void {
    [this.known, this.used] = [this.used, new Map()];
  }

  async read(grammar: Grammar, lines: readonly string[]): Promise<Reading> {
    const prelude = grammar.rules?.layout?.prelude ?? '';
    const opener = lines[0]?.[0] === prelude[0] ? '' : prelude;
    const key = `${grammar.name} ${lines.join('\n')}`;
    let reading = this.known.get(key) ?? this.used.get(key);
    if (!reading) {
      const tree = await parse(grammar, new Text(lines.with(0, opener + lines[0])));
      try {
        const [items, damage] = [
          await walk(grammar, tree, lines, ALL_ROWS),
          damagedRows(grammar, tree, lines),
        ];
        reading = {
          items: damage ? mend(items, shapeOf(grammar, lines), damage) : items,
          broken: damage !== undefined,
        };
      } finally {
        tree.delete();
      }
    }
    this.used.set(key, reading);
    return reading;
  }

  /** The tree's items, put right in its damaged rows. */
  async recover(
    grammar: Grammar,
    tree: Tree,
    items: readonly Item[],
    lines: readonly string[],
    damage: Damage,
  ): Promise<Item[]> {
    const shape = shapeOf(grammar, lines);
    if (!damage.strays && !runsOn(grammar, tree.rootNode, shape)) return mend(items, shape, damage);
    let { first, last } = damage;
    while (first > 0 && !startsPiece(shape, first)) first--;
    while (last + 1 < lines.length && !startsPiece(shape, last + 1)) last++;
    const starts = [first];
    for (let line = first + 1; line <= last; line++) if (startsPiece(shape, line)) starts.push(line);

    const recovered = items.filter((item) => item.end < first || item.start > last);
    for (let index = 0; index < starts.length; ) {
      const read = (span: number) =>
        this.read(grammar, lines.slice(starts[index], starts[index + span] ?? last + 1));
      let taken = 1;
      for (const span of SPANS) {
        const { broken, items: found } = await read(span);
        // An unclosed brace can be made good by the closer of the namespace around it.
        if (broken || (span > 1 && found.some((item) => lean(moved(item, starts[index]!), lines) < 0)))
          continue;
        taken = span;
        break;
      }
      for (const item of (await read(taken)).items) recovered.push(moved(item, starts[index]!));
      index += taken;
    }
    return withWrappers(grammar, recovered, shape, { first, last });
  }
}
