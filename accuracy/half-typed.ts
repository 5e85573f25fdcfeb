// Puts a half-typed line into a definition of a real file, and compares the other folds with those without it.
import { splitLines } from '../src/core/document';
import { readFolding } from '../src/core/folding';
import { isBlank, skipBlanks } from '../src/core/lines';
import { sourcesFor } from '../src/sources';
import { Random } from '../test/support/random';
import { type Kind, readSyntax, type Verdict } from './compare';

const TRIES = 3;
/** A line above which no statement starts. */
const CONTINUES =
  /^\s*(?:[^\w$\s]|(?:end|fi|done|esac|else|elif|elsif|elseif|except|finally|rescue|ensure)\b)/;

/** One row of the table of half-typed lines. A file of `formats/` may export a list of these as `typings`. */
export interface Typing extends Kind {
  readonly fragments: readonly string[];
}

async function read(lines: string[], kind: Kind) {
  const input = await readSyntax(lines, kind);
  return { folds: readFolding(sourcesFor(input.settings), input).folds, syntax: input.syntax };
}

export async function compareHalfTyped(typing: Typing, text: string): Promise<Verdict | undefined> {
  const lines = splitLines(text.replace(/\n$/, ''));
  const { folds, syntax } = await read(lines, typing);
  if (!syntax) return undefined;
  const entries = syntax.entries();
  const places = lines.flatMap((text, line) => {
    if (isBlank(text) || CONTINUES.test(text) || syntax.inString(line) || syntax.inComment?.(line)) return [];
    const holder = entries.findLast((entry) => entry.line < line && line <= entry.end);
    const isInBody = holder && holder.kind !== 'class' && holder.body <= line && line <= holder.bodyEnd;
    return isInBody ? { line, holder } : [];
  });
  if (places.length === 0) return undefined;

  const random = new Random(text.length);
  const wrong: string[] = [];
  for (let round = 0; round < TRIES; round++) {
    const { line, holder } = random.pick(places);
    const fragment = random.pick(typing.fragments);
    const typed = lines.toSpliced(line, 0, lines[line].slice(0, skipBlanks(lines[line])) + fragment);
    const outside = (all: typeof folds, shift: (row: number) => number) =>
      all
        .map(({ start, end, kind }) => ({ start: shift(start), end: shift(end), kind }))
        .filter(({ start }) => start < holder.head || start > holder.end + 1)
        .map(({ start, end, kind }) => `${start + 1}-${end + 1} ${kind}`);
    const before = new Set(outside(folds, (row) => (row < line ? row : row + 1)));
    const after = new Set(outside((await read(typed, typing)).folds, (row) => row));
    const lost = [...before].find((fold) => !after.has(fold));
    const gained = [...after].find((fold) => !before.has(fold));
    if (lost || gained)
      wrong.push(`${line + 1}: \`${fragment}\` loses ${lost ?? 'none'}, adds ${gained ?? 'none'}`);
  }
  return { count: TRIES, wrong };
}
