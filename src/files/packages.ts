import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** The path of a file in an installed package. `require.resolve` takes milliseconds over a package's `exports`. */
export function packageFile(name: string, file: string): string {
  const folder = require.resolve.paths(name)?.find((modules) => existsSync(join(modules, name)));
  if (!folder) throw new Error(`the package ${name} is missing; run :UnobtrusiveFold build`);
  return join(folder, name, file);
}
