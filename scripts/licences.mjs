// The licence texts that have to go with the packages in a bundle.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, root } from './packages.mjs';

/** `files` are the bundle's inputs, from the project's folder. */
export function licencesOf(files) {
  const folders = files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license, repository } = readJson(join(folder, 'package.json'));
    const texts = readdirSync(join(root, folder))
      .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
      .map((file) => readFileSync(join(root, folder, file), 'utf8').trim());
    const text =
      texts.join('\n\n') || `The package has no licence file. See ${repository?.url ?? repository}`;
    return `${name} ${version} (${license})\n\n${text}`;
  });
  return `${notices.join(`\n\n${'-'.repeat(78)}\n\n`)}\n`;
}
