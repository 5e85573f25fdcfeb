// Paths, however they are spelt.
import { realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import nativePath, { type PlatformPath } from 'node:path';

/** The same for all spellings of a file's absolute path, and for links to it. */
export function identityOf(file: string, path: PlatformPath = nativePath): string {
  let real: string;
  try {
    real = realpathSync.native(file);
  } catch {
    real = path.resolve(file);
  }
  return path.sep === '\\' ? real.toLowerCase() : real;
}

/** The absolute path of one that a user wrote, which may start with `~`. */
export function userPath(
  file: string,
  folder: string,
  home = homedir(),
  path: PlatformPath = nativePath,
): string {
  return path.resolve(
    folder,
    file.replace(/^~(?=$|[/\\])/, () => home),
  );
}
