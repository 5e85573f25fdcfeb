// The packages in node_modules/. Uses only Node's own modules, as it runs before there are any.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

export const readJson = (file) => JSON.parse(readFileSync(join(root, file), 'utf8'));

function installedVersion(folder) {
  try {
    return readJson(join(folder, 'package.json')).version;
  } catch {
    return undefined;
  }
}

/** The folders of the packages that are not there as the lockfile has them. */
export function missingPackages({ dev }) {
  if (existsSync(join(root, 'node_modules/.pnpm'))) {
    // pnpm neither reads that lockfile nor lays packages out by it.
    const { dependencies, devDependencies } = readJson('package.json');
    const names = Object.keys({ ...dependencies, ...(dev && devDependencies) });
    return names.map((name) => `node_modules/${name}`).filter((folder) => !installedVersion(folder));
  }
  return Object.entries(readJson('package-lock.json').packages)
    .filter(([folder, locked]) => folder && !locked.optional && (dev || !(locked.dev || locked.devOptional)))
    .filter(([folder, locked]) => installedVersion(folder) !== locked.version)
    .map(([folder]) => folder);
}

/** Runs a command with its output on stderr, and exits if it fails. */
export function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options });
  if (error)
    console.error(`"${command}" does not run (${error.code}); install it, as some systems package it apart`);
  if (status !== 0) process.exit(status ?? 1);
}

export function installPackages({ dev }) {
  const which = dev ? ['--include=dev'] : ['--omit=dev', '--loglevel=error'];
  // The npm that belongs to this Node, which need not be on the path.
  process.env.PATH = [dirname(process.execPath), process.env.PATH].join(delimiter);
  run('npm', ['ci', ...which, '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund'], {
    shell: process.platform === 'win32',
  });
}
