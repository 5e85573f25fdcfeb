// Entries by their names, for `goto`.
import { groupBy } from '../core/matching';
import type { Outline, OutlineEntry } from '../reading/outline';

const SEPARATOR = ' > ';

/** Ways to tell whether a text names an entry, the strictest first. */
const MATCHES: readonly ((entry: OutlineEntry, text: string) => boolean)[] = [
  ({ name, heading }, text) => name === text || heading?.title === text,
  ({ name }, text) => name.toLowerCase() === text.toLowerCase(),
  ({ name, heading }, text) => !heading && name.split(/[.:]/).at(-1)!.toLowerCase() === text.toLowerCase(),
];

/** The names around an entry, and its own. */
export function pathOf(entry: OutlineEntry): string {
  return entry.parent ? pathOf(entry.parent) + SEPARATOR + entry.name : entry.name;
}

/** Each name, and the whole path of those that several entries have. */
export function namesIn(outline: Outline): string[] {
  const alike = groupBy(outline, ({ name }) => name);
  const paths = outline.filter(({ name }) => alike.get(name)!.length > 1).map(pathOf);
  return [...new Set([...alike.keys(), ...paths])];
}

const HEAD_LENGTH = 200;

/** Each entry's path. Definitions that share one, as overloads do, get their heads too. */
export function labelsOf(outline: Outline, lines: readonly string[]): string[] {
  const paths = outline.map(pathOf);
  const alike = groupBy(paths, (path) => path);
  return outline.map(({ heading, line }, index) => {
    const path = paths[index]!;
    return heading || alike.get(path)!.length === 1
      ? path
      : `${path}: ${lines[line]!.slice(0, HEAD_LENGTH).trim()}`;
  });
}

/** The first entry that a name or a path stands for. A path may leave ancestors out. */
function named(outline: Outline, text: string, level?: number): OutlineEntry | undefined {
  const candidates = level === undefined ? outline : outline.filter((entry) => entry.level === level);
  const [own, ...outer] = text.split(SEPARATOR).reverse();
  for (const matches of MATCHES) {
    const endsPath = (entry: OutlineEntry) => {
      let found = 0;
      for (let above = entry.parent; above && found < outer.length; above = above.parent)
        if (matches(above, outer[found]!)) found++;
      return found === outer.length;
    };
    const entry =
      candidates.find((entry) => matches(entry, text)) ??
      candidates.find((entry) => outer.length > 0 && pathOf(entry) === text) ??
      candidates.find((entry) => matches(entry, own!) && endsPath(entry));
    if (entry) return entry;
  }
  return undefined;
}

/** A trailing number is a level only if no name ends in it. */
export function findEntry(outline: Outline, text: string, level?: number): OutlineEntry | undefined {
  const number = /\s(\d{1,3})$/.exec(text);
  const entry = named(outline, text, level);
  return entry || !number ? entry : named(outline, text.slice(0, number.index).trimEnd(), Number(number[1]));
}
