// Compares all formats with other parsers, or those named: npm run accuracy -- web --wrong
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { installPackages, missingPackages, root, run } from './packages.mjs';

if (missingPackages({ dev: true }).length > 0) installPackages({ dev: true });
// The other parsers have a package of their own, which spares the tests its install.
const folder = join(root, 'accuracy');
const changed = (file) => statSync(join(folder, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
if (changed('node_modules/.package-lock.json') < changed('package-lock.json')) {
  const args = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  run('npm', args, { cwd: folder, shell: process.platform === 'win32' });
}
const args = ['--import', 'tsx', 'accuracy/run.ts', ...process.argv.slice(2)];
process.exit(spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' }).status ?? 1);
