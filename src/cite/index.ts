import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, parse, resolve } from 'node:path';
import { causeOf } from '../core/errors';
import { readText } from '../files/read';
import { frontMatterEnd } from '../sources/markdown/extensions';
import { parserFor } from './formats';
import type { Reference } from './reference';

type Step = 'front_matter' | 'same_name' | 'folder' | 'pandoc' | 'texmf';

export interface CiteParams {
  readonly base: string;
  /** The document's path, and its first lines. */
  readonly document: string;
  readonly head: readonly string[];
  readonly options: {
    readonly files?: string | string[];
    readonly match_all?: boolean;
    readonly search?: Partial<Record<Step, boolean>>;
  };
  readonly env: Readonly<Record<string, string>>;
}

type Notice = (message: string) => void;

const MENU_WIDTH = 60;
const cache = new Map<string, { stamp: string; references: Promise<Reference[]> }>();

/** Throws for a file that cannot be read as a bibliography. */
async function referencesIn(path: string): Promise<Reference[]> {
  const read = parserFor(path);
  if (!read) throw new Error('its extension is not that of BibTeX, RIS, MODS or CSL JSON');
  const { mtimeMs, ctimeMs, size } = await stat(path);
  const stamp = `${mtimeMs} ${ctimeMs} ${size}`;
  const load = async () => {
    const text = readText(path);
    if (text === undefined) throw new Error('it is no text file');
    return read(text.replace(/\r\n?/g, '\n'));
  };
  if (cache.get(path)?.stamp !== stamp) cache.set(path, { stamp, references: load() });
  return cache.get(path)!.references;
}

/** The front matter's `bibliography`: one path, a flow list or a block list. */
function declaredFiles(head: readonly string[]): string[] {
  const end = frontMatterEnd(head);
  const matter = typeof end === 'number' ? head.slice(1, end).join('\n').replaceAll('\r', '') : '';
  const [, inline = '', block = ''] = /^bibliography\s*:[ \t]*(.*)((?:\n[ \t]*-.*)*)/m.exec(matter) ?? [];
  const items = /^\[.*\]\s*$/.test(inline)
    ? inline.trim().slice(1, -1).split(',')
    : [inline, ...block.split(/\n[ \t]*-/)];
  return items
    .map((item) =>
      item
        .replace(/\s#.*/, '')
        .trim()
        .replace(/^(["'])(.*)\1$/, '$2'),
    )
    .filter(Boolean);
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
  { document, head, options, env }: CiteParams,
  notice: Notice,
): Promise<Reference[]> {
  const [folder, home] = [dirname(document), env.HOME ?? homedir()];
  const declared = [
    ...(options.search?.front_matter === false ? [] : declaredFiles(head)),
    ...[options.files ?? []].flat(),
  ];
  const pandoc = [join(env.XDG_DATA_HOME ?? join(home, '.local/share'), 'pandoc'), join(home, '.pandoc')];
  const steps: Record<string, () => Promise<string[]>> = {
    declared: async () => declared.map((file) => resolve(folder, file.replace(/^~(?=\/)/, home))),
    same_name: () => filesIn(folder, parse(document).name),
    folder: () => filesIn(folder),
    pandoc: async () => (await Promise.all(pandoc.map((place) => filesIn(place, 'default')))).flat(),
    texmf: () => filesIn(join(env.TEXMFHOME ?? join(home, 'texmf'), 'bibtex/bib'), undefined, true),
  };
  for (const [step, files] of Object.entries(steps)) {
    if (options.search?.[step as Step] === false) continue;
    // Files that were merely found may be anything.
    const read = (path: string) =>
      referencesIn(path).catch((error) => {
        if (step === 'declared')
          notice(`the bibliography "${path}" cannot be read (${causeOf(error)}); mend it or its path`);
        return [];
      });
    const references = (await Promise.all((await files()).map(read))).flat();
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

/** Completion items, sorted by key. */
export async function complete(
  params: CiteParams,
  notice: Notice,
): Promise<{ word: string; menu: string }[]> {
  const base = params.base.toLowerCase();
  const matches = ({ key, title, people }: Reference) =>
    key.toLowerCase().startsWith(base) ||
    (params.options.match_all && `${title} ${people}`.toLowerCase().includes(base));
  const titles = new Map(
    (await findReferences(params, notice))
      .filter(matches)
      .reverse()
      .map(({ key, title }) => [key, title]),
  );
  const keys = [...titles.keys()].map((key) => `${key.toLowerCase()}\n${key}`).sort();
  return keys
    .map((pair) => pair.split('\n')[1]!)
    .map((word) => ({ word, menu: shortened(titles.get(word)!) }));
}
