// What a document and its Quarto project say about their references.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { causeOf } from '../core/errors';
import { readText } from '../files/read';
import { frontMatterEnd } from '../formats/markdown/extensions';
import { cslItems } from './csl';
import type { Reference } from './reference';
import { readYaml } from './yaml';

export interface Metadata {
  /** Bibliographies, from `folder`. */
  readonly files: readonly string[];
  readonly folder: string;
  readonly references: readonly Reference[];
}

const KEYS = ['bibliography', 'references'];

/** The project's own file, and those for the folders between it and the document. Nothing outside a project. */
function projectFiles(start: string): string[] {
  const files: string[] = [];
  for (let folder = start; ; folder = dirname(folder)) {
    const named = (name: string) =>
      [`${name}.yml`, `${name}.yaml`].map((file) => join(folder, file)).filter(existsSync);
    const project = named('_quarto');
    files.push(...named('_metadata'), ...project);
    if (project.length > 0) return files;
    if (dirname(folder) === folder) return [];
  }
}

/** The front matter's, then the project's. */
export async function metadataOf(
  document: string,
  head: readonly string[],
  notice: (message: string) => void,
  encodings?: string,
): Promise<Metadata[]> {
  const lines = head.map((line) => line.replace(/^\ufeff|\r$/g, ''));
  const end = lines[0]?.startsWith('---') && frontMatterEnd(lines);
  const matter = typeof end === 'number' ? lines.slice(1, end).join('\n') : '';
  const read = async (path: string): Promise<Metadata[]> => {
    const complain = (cause: string) =>
      notice(`the YAML of "${path}" cannot all be read (${cause}); mend it`);
    try {
      const text = path === document ? matter : (readText(path, encodings)?.text ?? '');
      if (!KEYS.some((key) => text.includes(key))) return [];
      const { data, fault } = await readYaml(text, KEYS);
      if (fault) complain(fault);
      const files = [Object(data).bibliography]
        .flat()
        .filter((file) => typeof file === 'string' && file !== '');
      return [{ files, folder: dirname(path), references: cslItems(data, true) }];
    } catch (error) {
      complain(causeOf(error));
      return [];
    }
  };
  return (await Promise.all([document, ...projectFiles(dirname(document))].map(read))).flat();
}
