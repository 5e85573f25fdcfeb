// What `npm start`, `npm test` and `npm run bench` need first. Uses only Node's own modules.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { installPackages, missingPackages, root, run } from './packages.mjs';

function fail(message) {
  console.error(message);
  process.exit(1);
}

function findNvim() {
  const works = (binary) => spawnSync(binary, ['--version']).status === 0;
  const named = process.env.NVIM_BIN;
  if (named) return works(named) ? named : fail(`NVIM_BIN is "${named}", which does not run.`);
  if (works('nvim')) return 'nvim';
  if (existsSync('/etc/debian_version')) {
    const unpack = spawnSync(join(root, 'scripts/debian-nvim'), ['trixie'], { stdio: ['ignore', 'pipe', 2] });
    if (unpack.status === 0) return unpack.stdout.toString().trim();
  }
  return fail('Install Neovim 0.7.2 or later (https://neovim.io), or name its binary in NVIM_BIN.');
}

/** Installs what is missing, builds, and returns the Neovim to use. */
export function setUp() {
  if (missingPackages({ dev: true }).length > 0) installPackages({ dev: true });
  run(process.execPath, ['scripts/build.mjs']);
  process.env.NVIM_BIN = findNvim();
  return process.env.NVIM_BIN;
}
