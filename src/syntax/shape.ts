// What indentation says of code that a parser could not read.

import { blocksIn } from '../core/blocks';
import { isBlank, skipBlanks } from '../core/lines';
import { definition, folds, type Item, item, type Rows } from '../languages/item';
import type { Layout } from '../languages/language';

export const CONTINUATION =
  /^(?:[\s})\]{]|<\/|(?:end(?:if|for|foreach|while|switch)?|else|elif|elsif|elseif|except|finally|rescue|ensure|catch|fi|done|esac)\b)/;
const CLOSED = /^(?:[})\]]|end\b|fi\b|done\b)[^{([]*$/;
const OPENS = /(?:[{[(:]|\b(?:do|then))\s*$|\b(?:def|function|class|module)\b|^ {0,200}- /;
const DECLARATION =
  /^\s*(?:[a-z]+ )*?(?:(class|struct|interface)|function|func|fun|fn|def|sub) ([\w$-]+(?:[.:]+[\w$-]+)*)|^\s*([\w:.-]+) ?\(\) *\{/;
const NAMESPACE = /\bnamespace +([^\s{]+)/;
const OUTDENTED_COMMENT = /^(?:\/\/|\/\*.*\*\/\s*$|#)/;
const LABEL = /^\s*(?!default)\w+(?: slots)?:\s*(?:$|\/[/*])/;

/** A string that one stray quote may have turned inside out, as it cannot a heredoc. */
export function isQuoted({ isString, start }: Item, lines: readonly string[]): boolean {
  return isString === true && !lines[start]!.includes('<<');
}

/** The lines without those whose indentation says nothing. */
export function shapeOf(lines: readonly string[], items: readonly Item[], layout: Layout = {}): string[] {
  const shape = lines.map((text, line) => {
    const continues = lines[line - 1]?.endsWith('\\') && skipBlanks(text) === 0;
    return continues || OUTDENTED_COMMENT.test(text) || (layout.labels && LABEL.test(text)) ? '' : text;
  });
  for (const text of items) {
    if (text.isString ? !isQuoted(text, lines) : text.kind === 'comment')
      shape.fill('', text.start + 1, text.end + 1);
  }
  return shape;
}

/** Whether the line looks like the start of an outermost declaration. */
export function startsPiece(shape: readonly string[], line: number): boolean {
  const previous = shape[line - 1] ?? '';
  return (
    shape[line] !== '' &&
    !CONTINUATION.test(shape[line]!) &&
    (isBlank(previous) || CLOSED.test(previous) || /^\s/.test(previous))
  );
}

/** How much further in an item's closer stands than its first line. */
export function lean({ start, end, closed }: Item, lines: readonly string[]): number {
  return closed ? skipBlanks(lines[end]!) - skipBlanks(lines[start]!) : 0;
}

export function isAligned(item: Item, lines: readonly string[]): boolean {
  return item.closed === true && lean(item, lines) === 0;
}

/** The outermost items that are beyond doubt: each unindented closer in them is that of an aligned item. */
export function soundItems(items: readonly Item[], shape: readonly string[], { first, last }: Rows): Item[] {
  const aligned = items.filter((item) => isAligned(item, shape) && skipBlanks(shape[item.start]!) === 0);
  const ends = new Set(aligned.map(({ end }) => end));
  const straysBefore = [0];
  for (let line = first; line <= last; line++)
    straysBefore.push(straysBefore.at(-1)! + (CLOSED.test(shape[line]!) && !ends.has(line) ? 1 : 0));
  return aligned.filter(
    ({ start, end }) => end <= last && straysBefore[end - first] === straysBefore[start - first],
  );
}

/** In broken code, a block's indentation outranks what the parser made of its brackets. */
export function mend(items: readonly Item[], shape: readonly string[], { first, last }: Rows): Item[] {
  const text = shape.slice(first, last + 1);
  const blocks = blocksIn(text)
    .filter(({ start }) => OPENS.test(text[start]!.slice(-200)) || text[start + 1]?.trim() === '{')
    .map(({ start, end }) => {
      const [, isClass, name, shellName] = DECLARATION.exec(text[start]!.slice(0, 200)) ?? [];
      const kind = isClass ? 'class' : (name ?? shellName) ? 'function' : 'block';
      const closed = skipBlanks(text[end]!) === skipBlanks(text[start]!);
      return item(start + first, end + first, kind, name ?? shellName, closed);
    });
  const byStart = new Map(blocks.map((block) => [block.start, block]));
  const closers = new Set(blocks.filter(({ closed }) => closed).map(({ end }) => end));
  const kept = items.filter(folds).flatMap((item) => {
    const block = item.isString || item.kind === 'comment' ? undefined : byStart.get(item.start);
    if (isAligned(item, shape)) return item;
    const tookAnotherCloser = lean(item, shape) < 0 && closers.has(item.end);
    if (!block) return tookAnotherCloser ? [] : item;
    const outranks = block.closed || tookAnotherCloser || (block.end < item.end && !item.closed);
    return outranks ? { ...item, end: block.end, closed: block.closed } : item;
  });
  const starts = new Set(kept.map((item) => item.start));
  const mended = kept.concat(blocks.filter((block) => !starts.has(block.start)));
  const declared = blocks.filter(
    ({ kind, start }) => kind === 'function' || (kind === 'class' && !/[=(]/.test(shape[start]!)),
  );
  return mended.concat(unfoldedAfter(items, mended, declared));
}

/** The items that do not fold, with definitions that follow their mended folds, and those that the parser missed. */
function unfoldedAfter(items: readonly Item[], mended: readonly Item[], declared: readonly Item[]): Item[] {
  const untouched = new Set(items);
  const changed = new Map(mended.filter((fold) => !untouched.has(fold)).map((fold) => [fold.start, fold]));
  const unfolded = items
    .filter((item) => !folds(item))
    .map((item) => {
      const fold = item.defines && changed.get(item.start);
      return fold
        ? { ...item, end: fold.end, defines: { ...item.defines, closed: fold.closed ?? false } }
        : item;
    });
  const defined = new Set(unfolded.filter(({ defines }) => defines).map(({ start }) => start));
  const missed = declared.filter(({ start }) => !defined.has(start));
  return unfolded.concat(
    missed.map(({ start, end, kind, name, closed }) => definition(start, end, kind, name!, closed)),
  );
}

/** Pieces cannot see a namespace with unindented content: it ends at a brace that closes nothing else. */
export function withNamespaces(
  items: readonly Item[],
  shape: readonly string[],
  { first, last }: Rows,
  layout: Layout = {},
): Item[] {
  const closed = items.filter((item) => item.closed);
  const [starts, ends] = [new Set(closed.map(({ start }) => start)), new Set(closed.map(({ end }) => end))];
  const open: number[] = [];
  const namespaces = new Map<number, Item>();
  for (let line = first; line <= last; line++) {
    if (layout.namespaces?.opener.test(shape[line]!) && !starts.has(line)) open.push(line);
    const start = shape[line]!.startsWith('}') && !ends.has(line) ? open.pop() : undefined;
    if (start !== undefined) namespaces.set(start, item(start, line, 'block', undefined, true));
  }
  return items
    .filter((item) => !namespaces.has(item.start))
    .concat(
      [...namespaces.values()].flatMap((fold) => {
        const name = NAMESPACE.exec(shape[fold.start]!)?.[1];
        return name ? [fold, definition(fold.start, fold.end, 'class', name, true)] : fold;
      }),
    );
}
