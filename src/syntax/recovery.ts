// Half-typed code. One unclosed brace or quote makes a parser misread all that follows, so the damaged
// stretch is parsed again in pieces, which its indentation gives.
import type { Node, Tree } from 'web-tree-sitter';
import { Document } from '../core/document';
import { isBlank, skipBlanks } from '../core/lines';
import { indentRanges } from '../sources/indent';
import { paragraphReader } from '../sources/paragraphs';
import { type Grammar, parse } from './grammars';
import { type Item, moved, type Rows, walk } from './walk';

const ALL_ROWS = { first: 0, last: Infinity };
/** How many pieces a string, comment or `#if` with unindented lines is looked for in. */
const SPANS = [1, 2, 3, 4, 8, 16];
const CONTINUATION =
  /^(?:[\s})\]{]|<\/|(?:end|else|elif|elsif|elseif|except|finally|rescue|ensure|catch|fi|done|esac)\b)/;
const CLOSED = /^(?:[})\]]|end\b|fi\b|done\b)[^{([]*$/;
const OPENS = /(?:[{[(:]|\b(?:do|then))\s*$|\b(?:def|function|class|module)\b/;
/** Their content is not indented, so an error in them says nothing about their extent. */
const WRAPPERS =
  /^(preproc_(if|ifdef|else)|namespace_(definition|declaration)|linkage_specification|declaration_list)$/;

function startsPiece(lines: readonly string[], line: number): boolean {
  const previous = lines[line - 1] ?? '';
  return (
    lines[line] !== '' &&
    !CONTINUATION.test(lines[line]!) &&
    (isBlank(previous) || CLOSED.test(previous) || /^\s/.test(previous))
  );
}

/** The rows from the first to the last outermost node with an error, if there is one. */
export function damagedRows(tree: Tree, lineCount: number): Rows | undefined {
  const { rootNode } = tree;
  if (!rootNode.hasError) return undefined;
  const broken = rootNode.isError ? [] : rootNode.children.filter((child) => child.hasError);
  return {
    first: broken[0]?.startPosition.row ?? 0,
    last: Math.min(broken.at(-1)?.endPosition.row ?? Infinity, lineCount - 1),
  };
}

/** Whether an error makes a node run on over what looks like the next declaration. */
function runsOn(root: Node, lines: readonly string[]): boolean {
  const suspects = [root];
  for (let node = suspects.pop(); node; node = suspects.pop()) {
    if (!node.isError && (node === root || (WRAPPERS.test(node.type) && !node.lastChild?.isMissing))) {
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

/** In broken code, a block's indentation outranks what the parser made of its brackets. */
function mend(items: readonly Item[], lines: readonly string[], { first, last }: Rows): Item[] {
  const text = lines.slice(first, last + 1);
  const blocks = indentRanges(new Document(text).scan('', paragraphReader(8)), text)
    .filter(({ start }) => OPENS.test(text[start]!.slice(-200)) || text[start + 1]?.trim() === '{')
    .map(({ start, end }) => {
      const closed = skipBlanks(text[end]!) === skipBlanks(text[start]!);
      return moved({ from: start, reach: end, start, end, kind: 'block', closed }, first);
    });
  const ends = new Map(blocks.map((block) => [block.start, block.end]));
  const sound = items.filter(({ start, end, kind, closed }) => {
    if (start < first || start > last || kind === 'comment') return true;
    const lean = closed ? skipBlanks(lines[end]!) - skipBlanks(lines[start]!) : 0;
    const tookAnotherCloser = lean < 0 || (lean > 0 && ends.has(start));
    return !tookAnotherCloser;
  });
  const kept = sound.map((item) => {
    const end = ends.get(item.start);
    return end !== undefined && end < item.end && !item.closed && !item.isString ? { ...item, end } : item;
  });
  const starts = new Set(kept.map((item) => item.start));
  return kept.concat(blocks.filter((block) => !starts.has(block.start)));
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
    const opener = grammar.name === 'php' && !lines[0]?.startsWith('<') ? '<?php ' : '';
    const text = `${opener}${lines.join('\n')}\n`;
    const key = `${grammar.name} ${text}`;
    let reading = this.known.get(key) ?? this.used.get(key);
    if (!reading) {
      const tree = await parse(grammar, text);
      try {
        const [items, damage] = [await walk(grammar, tree, lines, ALL_ROWS), damagedRows(tree, lines.length)];
        reading = { items: damage ? mend(items, lines, damage) : items, broken: damage !== undefined };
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
    damage: Rows,
  ): Promise<Item[]> {
    if (!runsOn(tree.rootNode, lines)) return mend(items, lines, damage);
    let { first, last } = damage;
    while (first > 0 && !startsPiece(lines, first)) first--;
    while (last + 1 < lines.length && !startsPiece(lines, last + 1)) last++;
    const starts = [first];
    for (let line = first + 1; line <= last; line++) if (startsPiece(lines, line)) starts.push(line);

    const recovered = items.filter((item) => item.end < first || item.start > last);
    for (let index = 0; index < starts.length; ) {
      const read = (span: number) =>
        this.read(grammar, lines.slice(starts[index], starts[index + span] ?? last + 1));
      let taken = 1;
      for (const span of SPANS) {
        if ((await read(span)).broken) continue;
        taken = span;
        break;
      }
      for (const item of (await read(taken)).items) recovered.push(moved(item, starts[index]!));
      index += taken;
    }
    return recovered;
  }
}
