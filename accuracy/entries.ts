// Compares our entries with the definitions that another parser finds.
import { splitLines } from '../src/core/document';
import { groupBy } from '../src/core/matching';
import { type Kind, readSyntax, type Verdict } from './compare';

/** Lines from 0. */
export interface Definition {
  readonly name: string;
  readonly line: number;
  readonly end: number;
}

export interface Definitions {
  readonly definitions: readonly Definition[];
  /** The lines of what the parser has no word for, such as tests: an entry there is neither right nor wrong. */
  readonly undecided?: ReadonlySet<number>;
}

/** One row of the table of entries. A file of `formats/` may export a list of these as `outlines`. */
export interface Outline extends Kind {
  /** Nothing for a file that the oracle rejects. */
  definitions(text: string, path: string): Definitions | undefined;
  /** The oracle misses real definitions, so entries that it lacks are counted apart. */
  readonly overlooks?: boolean;
  /** A name as both sides would spell it, where the oracle leaves a part out. */
  plain?(name: string): string;
}

/** An entry is right if its name, line and end are. One that the oracle lacks is wrong, unless it overlooks some. */
export async function compareEntries(
  outline: Outline,
  text: string,
  path: string,
): Promise<Verdict | undefined> {
  const { definitions, undecided } = outline.definitions(text, path) ?? {};
  if (!definitions) return undefined;
  const { syntax } = await readSyntax(splitLines(text.replace(/\n$/, '')), outline);
  const ours = new Map(syntax?.entries().map((entry) => [entry.line, entry]));
  const plain = outline.plain ?? String;
  const theirs = groupBy(definitions, ({ line }) => line);
  const wrong: string[] = [];
  // Of several on one line only one can be an entry.
  for (const [line, candidates] of theirs) {
    const entry = ours.get(line);
    if (entry && candidates.some(({ name, end }) => plain(name) === plain(entry.name) && end === entry.end))
      continue;
    const { name, end } = candidates[0];
    wrong.push(
      `${line + 1}: ${name} to ${end + 1}, ours ${entry ? `${entry.name} to ${entry.end + 1}` : 'is missing'}`,
    );
  }
  const extra = [...ours.values()]
    .filter(({ line }) => !theirs.has(line) && !undecided?.has(line))
    .map(({ line, name }) => `${line + 1}: ours ${name} is extra`);
  if (outline.overlooks) return { count: theirs.size, wrong, extra };
  return { count: theirs.size + extra.length, wrong: wrong.concat(extra) };
}
