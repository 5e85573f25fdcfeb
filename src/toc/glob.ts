import { statSync } from 'node:fs';
import nativePath, { type PlatformPath } from 'node:path';

const MAX_FILES = 100_000;
const MAX_ALTERNATIVES = 10_000;

type Kind = 'folder' | 'file' | undefined;

function kindOf(path: string): Kind {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}

/**
 * Parts a glob into the path that exists, which is text whatever is in it, and the patterns below that path.
 * These have forward slashes, since to the glob library a backslash is an escape. There are none for a file.
 */
export function splitGlob(
  glob: string,
  cwd: string,
  path: PlatformPath = nativePath,
  kindAt: (path: string) => Kind = kindOf,
): { base: string; patterns: string[] } {
  const { root } = path.parse(glob);
  const isWindows = path.sep === '\\';
  const parts = glob
    .slice(root.length)
    .split(isWindows ? /[\\/]+/ : /\/+/)
    .filter(Boolean);
  let base = path.resolve(cwd, root);
  for (; parts.length > 0; parts.shift()) {
    const names = isWindows ? [parts[0]!] : [parts[0]!, parts[0]!.replace(/\\(.)/g, '$1')];
    const fits = (kind: Kind) => kind === 'folder' || (kind === 'file' && parts.length === 1);
    const existing = names.map((name) => path.join(base, name)).find((named) => fits(kindAt(named)));
    if (!existing) break;
    base = existing;
  }
  if (parts.length === 0) return { base, patterns: kindAt(base) === 'file' ? [] : ['**'] };
  // Below a wildcard there is no telling whether `[id]` is a class or a name, so it is tried as both.
  const pattern = parts.join('/').replace(/^!(?!\()/, '\\!');
  return { base, patterns: [...new Set([pattern, pattern.replace(/(?<!\\)[[\]()]/g, '\\$&')])] };
}

/** At least as many patterns as the braces make. */
function alternativesIn(pattern: string): number {
  let count = 1;
  for (const [, inside = ''] of pattern.matchAll(/\{([^{}]*)/g)) {
    const [, from, to] = /^(-?\d+)\.\.(-?\d+)/.exec(inside) ?? [];
    count *= from ? Math.abs(Number(to) - Number(from)) + 1 : inside.split(',').length;
  }
  return count;
}

/** The files that a glob names. A linked file counts, but linked folders are not entered: they may loop. */
export async function findFiles(glob: string, cwd: string): Promise<string[]> {
  const { base, patterns } = splitGlob(glob, cwd);
  if (patterns.length === 0) return [base];
  const unusable = new Error(
    `"${glob.slice(0, 200)}" is too long or has too many alternatives; use * or a shorter list`,
  );
  if (alternativesIn(patterns[0]!) > MAX_ALTERNATIVES) throw unusable;
  const { default: fastGlob } = await import('fast-glob');
  const found = await fastGlob(patterns, {
    cwd: base,
    absolute: true,
    objectMode: true,
    onlyFiles: false,
    caseSensitiveMatch: false,
    followSymbolicLinks: false,
    suppressErrors: true,
    ignore: ['**/node_modules/**', '**/.git/**'],
  }).catch(() => Promise.reject(unusable));
  const files = found.filter(({ dirent }) => dirent.isFile() || dirent.isSymbolicLink());
  if (files.length > MAX_FILES)
    throw new Error(`"${glob}" matches ${files.length} files, over 100,000; narrow it`);
  // The library gives forward slashes everywhere, and the editor's buffers have the system's.
  return files.map(({ path }) => path.replaceAll('/', nativePath.sep)).sort();
}
