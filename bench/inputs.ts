// The real files that the benchmark folds. None is kept in this repository.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { root } from '../test/support/nvim';

export const NODE_MANUAL = '/usr/share/doc/nodejs/api';
const C_PACKAGE = 'tree-sitter@0.25.0';

/** Whether a file is on this machine; says so if not. */
export function isThere(path: string): boolean {
  if (!existsSync(path)) console.error(`Left out, as it is not installed: ${path}`);
  return existsSync(path);
}

/** Markdown repeated to this length: Node's API manual if it is installed, else the dependencies' READMEs. */
export function realMarkdown(lineCount: number): string[] {
  const folder = existsSync(join(NODE_MANUAL, 'fs.md')) ? NODE_MANUAL : join(root, 'node_modules');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.md'),
  );
  const lines = files.sort().flatMap((file) => readFileSync(join(folder, file), 'utf8').split('\n'));
  const once = lines.slice(0, 100_000);
  return Array.from({ length: lineCount }, (_, index) => once[index % once.length]!);
}

/** The folder of a package from npm, fetched on first use. */
export function npmPackage(spec: string): string {
  const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'unobtrusive-fold', spec);
  if (!existsSync(join(cache, 'package'))) {
    mkdirSync(cache, { recursive: true });
    const tarball = execFileSync('npm', ['pack', '--silent', spec], { cwd: cache, encoding: 'utf8' });
    execFileSync('tar', ['xzf', tarball.trim()], { cwd: cache });
  }
  return join(cache, 'package');
}

/** The folder of tree-sitter's own C sources. */
export const cFolder = () => join(npmPackage(C_PACKAGE), 'vendor/tree-sitter/lib/src');

/** All those sources as one file. */
export function realC(): string[] {
  const files = readdirSync(cFolder()).filter((file) => file.endsWith('.c'));
  return files.sort().flatMap((file) => readFileSync(join(cFolder(), file), 'utf8').trimEnd().split('\n'));
}

/** Node's API manual as JSON. */
export function realJson(): Buffer | undefined {
  const path = join(NODE_MANUAL, 'all.json.gz');
  return isThere(path) ? gunzipSync(readFileSync(path)) : undefined;
}
