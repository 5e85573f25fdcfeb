import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, parse } from 'node:path';
import { causeOf } from '../core/errors';
import { doubtAbout } from '../files/decode';
import { userPath } from '../files/paths';
import { readText } from '../files/read';
import { parserFor } from './formats';
import { metadataOf } from './metadata';
import type { Reference } from './reference';

type Step = 'front_matter' | 'same_name' | 'folder' | 'pandoc' | 'texmf';

export interface CiteParams {
  readonly base: string;
  /** The document's path, and its lines to the end of the front matter. */
  readonly document: string;
  readonly head: readonly string[];
  readonly options: {
    readonly files?: string | string[];
    readonly match_all?: boolean;
    readonly search?: Partial<Record<Step, boolean>>;
  };
  readonly env: Readonly<Record<string, string>>;
  readonly encodings?: string;
}

type Notice = (message: string) => void;

const MENU_WIDTH = 60;

interface Bibliography {
  readonly references: readonly Reference[];
  /** Why it, or a part of it, could not be read. */
  readonly fault?: string;
}

const cache = new Map<string, { stamp: string; bibliography: Promise<Bibliography> }>();

async function load(path: string, notice: Notice, encodings?: string): Promise<Bibliography> {
  const read = parserFor(path);
  if (!read) throw new Error('its extension is not that of BibTeX, RIS, MODS, CSL JSON or CSL YAML');
  const file = readText(path, encodings);
  if (!file) throw new Error('it is no text file');
  try {
    let fault: string | undefined;
    const references = await read(file.text.replace(/\r\n?/g, '\n'), (cause) => (fault = cause));
    const doubt = doubtAbout(
      path,
      file,
      references.map(({ key, title, people }) => key + title + people),
    );
    if (doubt) notice(doubt);
    return { references, fault };
  } catch (error) {
    // The second byte of a character may read as a quote or a backslash.
    throw file.isDoubtful ? new Error("it is not UTF-8, and its encoding is not in 'fileencodings'") : error;
  }
}

async function bibliographyAt(path: string, notice: Notice, encodings?: string): Promise<Bibliography> {
  try {
    const { mtimeMs, ctimeMs, size } = await stat(path);
    const stamp = `${mtimeMs} ${ctimeMs} ${size} ${encodings}`;
    if (cache.get(path)?.stamp !== stamp)
      cache.set(path, { stamp, bibliography: load(path, notice, encodings) });
    return await cache.get(path)!.bibliography;
  } catch (error) {
    return { references: [], fault: causeOf(error) };
  }
}

async function filesIn(folder: string, name?: string, recursive = false): Promise<string[]> {
  const files = await readdir(folder, { recursive }).catch(() => []);
  return files
    .filter((file) => name === undefined || parse(file).name === name)
    .sort()
    .map((file) => join(folder, file));
}

/** The references of the first step that has any. */
async function findReferences(
  { document, head, options, env, encodings }: CiteParams,
  notice: Notice,
): Promise<readonly Reference[]> {
  const [folder, home] = [dirname(document), env.HOME ?? homedir()];
  const metadata =
    options.search?.front_matter === false ? [] : await metadataOf(document, head, notice, encodings);
  const declared = [...metadata, { folder, files: [options.files ?? []].flat() }].flatMap((place) =>
    place.files.map((file) => userPath(file, place.folder, home)),
  );
  const readDeclared = async (path: string) => {
    const { references, fault } = await bibliographyAt(path, notice, encodings);
    const extent = references.length > 0 ? 'cannot all be read' : 'cannot be read';
    if (fault) notice(`the bibliography "${path}" ${extent} (${fault}); mend it or its path`);
    return references;
  };
  const own = [
    ...metadata.map(({ references }) => references),
    ...(await Promise.all(declared.map(readDeclared))),
  ].flat();
  if (own.length > 0) return own;

  const pandoc = [join(env.XDG_DATA_HOME ?? join(home, '.local/share'), 'pandoc'), join(home, '.pandoc')];
  if (env.APPDATA) pandoc.push(join(env.APPDATA, 'pandoc'));
  const texmf = env.TEXMFHOME ? [env.TEXMFHOME] : [join(home, 'texmf'), join(home, 'Library/texmf')];
  const steps: Record<string, () => Promise<string[]>> = {
    same_name: () => filesIn(folder, parse(document).name),
    folder: () => filesIn(folder),
    pandoc: async () => (await Promise.all(pandoc.map((place) => filesIn(place, 'default')))).flat(),
    texmf: async () =>
      (await Promise.all(texmf.map((tree) => filesIn(join(tree, 'bibtex/bib'), undefined, true)))).flat(),
  };
  for (const [step, files] of Object.entries(steps)) {
    if (options.search?.[step as Step] === false) continue;
    // Files that were merely found may be anything, so their faults go unmentioned.
    const found = await Promise.all(
      (await files()).filter(parserFor).map((path) => bibliographyAt(path, notice, encodings)),
    );
    const references = found.flatMap((bibliography) => bibliography.references);
    if (references.length > 0) return references;
  }
  return [];
}

function shortened(title: string): string {
  const chars = title.length > MENU_WIDTH ? [...title] : [];
  return chars.length > MENU_WIDTH
    ? `${chars.slice(0, MENU_WIDTH / 2).join('')}…${chars.slice(1 - MENU_WIDTH / 2).join('')}`
    : title;
}

function menuOf({ title, credit }: Reference): string {
  return title && credit ? `${shortened(title)} (${shortened(credit)})` : shortened(title || credit);
}

/** Completion items, sorted by key. */
export async function complete(
  params: CiteParams,
  notice: Notice,
): Promise<{ word: string; menu: string }[]> {
  // An engine that replaces the `@` too wants it back.
  const sign = params.base.startsWith('@') ? '@' : '';
  const base = params.base.slice(sign.length).toLowerCase();
  const matches = ({ key, title, people }: Reference) =>
    key.toLowerCase().startsWith(base) ||
    (params.options.match_all && `${title} ${people}`.toLowerCase().includes(base));
  const byKey = new Map(
    (await findReferences(params, notice))
      .filter(matches)
      .reverse()
      .map((found) => [found.key, found]),
  );
  const keys = [...byKey.keys()].map((key) => `${key.toLowerCase()}\n${key}`).sort();
  return keys
    .map((pair) => pair.split('\n')[1]!)
    .map((word) => ({ word: sign + word, menu: menuOf(byKey.get(word)!) }));
}
