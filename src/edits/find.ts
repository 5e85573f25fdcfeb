// Entries by their names, for `goto`.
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
  const counts = new Map<string, number>();
  for (const { name } of outline) counts.set(name, (counts.get(name) ?? 0) + 1);
  const paths = outline.filter(({ name }) => counts.get(name)! > 1).map(pathOf);
  return [...new Set([...counts.keys(), ...paths])];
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
