// Counts the folds that open or close when real Prettier formats real files.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'prettier';
import { root } from './nvim';
import { Random } from './random';

const READER = join(__dirname, 'folds.lua');
const FOLDERS = { ts: ['src', 'node_modules/undici-types'], json: ['node_modules'], md: ['node_modules'] };

/** `count` files of 60 to 600 lines, evenly spread over those of this project and its packages. */
export function realFiles(extension, count) {
  const all = FOLDERS[extension]
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map((file) => join(root, folder, file)),
    )
    .filter((path) => path.endsWith(`.${extension}`))
    .sort()
    .map((path) => readFileSync(path, 'utf8').replaceAll('\r', '').trimEnd().split('\n'))
    .filter((lines) => lines.length >= 60 && lines.length <= 600);
  return Array.from({ length: count }, (_, index) => all[Math.floor((index * all.length) / count)]);
}

export const WAYS = {
  filter: (nvim) => nvim.command('set shelltemp', 'silent %!cat formatted'),
  reload: (nvim, name, lines) => nvim.rewrite(name, lines) ?? nvim.command('silent edit!'),
  nvim_buf_set_lines: (nvim, _name, lines) => nvim.request('nvim_buf_set_lines', 0, 0, -1, true, lines),
};

/** Whether each fold is closed, by how many letters stand before it, which a formatter does not change. */
async function statesByPlace(nvim) {
  const before = [0];
  for (const line of await nvim.lines()) before.push(before.at(-1) + line.replace(/[^a-z]/gi, '').length);
  const states = new Map();
  for (const [first, last, closed] of await nvim.lua('return dofile(...).tree()', READER)) {
    const place = `${before[first - 1]}-${before[last]}`;
    // Two folds around the same letters cannot be told apart.
    if (last > first) states.set(place, states.has(place) ? undefined : closed);
  }
  return states;
}

/** Closes a random half of a file's folds, formats it, and counts those that are still there and those that flipped. */
export async function countFlips(nvim, { extension, lines, width, way, settle }) {
  const name = `file.${extension}`;
  const text = await format(lines.join('\n'), { filepath: name, printWidth: width, proseWrap: 'always' });
  const formatted = text.trimEnd().split('\n');
  nvim.write('formatted', formatted);
  await nvim.command('silent! bwipeout!', `silent edit ${nvim.write(name, lines)}`);
  await settle();
  const random = new Random(lines.length);
  const folds = await nvim.lua('return dofile(...).tree()', READER);
  const chosen = folds.filter(([first, last]) => first > 1 && last > first && random.int(2)).reverse();
  await nvim.type(`${chosen.map(([first]) => `${first}Gzc`).join('')}gg`);
  const before = await statesByPlace(nvim);
  await WAYS[way](nvim, name, formatted);
  await settle();
  const after = await statesByPlace(nvim);
  const kept = [...before].filter(
    ([place, closed]) => closed !== undefined && after.get(place) !== undefined,
  );
  return {
    folds: kept.length,
    flipped: kept.filter(([place, closed]) => after.get(place) !== closed).length,
  };
}
