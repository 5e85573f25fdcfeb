import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import fastGlob from 'fast-glob';

const MAX_BYTES = 200_000;
const MIN_LINES = 10;
const MINIFIED_LINE = 300;

const hash = (text: string) => createHash('md5').update(text).digest('hex');

/** The installed packages, and where the system keeps its documents and libraries. */
export function defaultFolders(): string[] {
  const python = spawnSync('python3', ['-c', 'import sys; print(sys.prefix + "/lib")'], { encoding: 'utf8' });
  const packages = [join(__dirname, 'node_modules'), join(__dirname, '../node_modules')];
  return [...packages, '/usr/share', '/usr/lib', python.stdout?.trim()].filter(Boolean);
}

/** Every file in the folders, shuffled by its path within them, so that a sample is the same in each run. */
export function allFiles(folders: readonly string[]): string[] {
  const options = {
    followSymbolicLinks: false,
    suppressErrors: true,
    dot: true,
    ignore: ['**/.git', '**/*.pyc'],
  };
  return folders
    .flatMap((cwd) => fastGlob.sync('**', { ...options, cwd }).map((file) => [hash(file), join(cwd, file)]))
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, path]) => path);
}

/** The files with their text, less copies and those that are tiny, huge, minified or not UTF-8. */
export function* ordinary(paths: readonly string[]): Generator<{ path: string; text: string }> {
  const seen = new Set<string>();
  for (const path of paths) {
    const text = statSync(path).size > MAX_BYTES ? '' : readFileSync(path, 'utf8').replace(/^\ufeff|\r/g, '');
    const lines = text.split('\n').length;
    if (lines < MIN_LINES || text.length / lines > MINIFIED_LINE || text.includes('\ufffd')) continue;
    if (!seen.has(hash(text))) yield { path, text };
    seen.add(hash(text));
  }
}
