// Opens a file folded, in a Neovim that ignores the user's config. Without a terminal, prints that view.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { root } from './packages.mjs';
import { setUp } from './setup.mjs';

// npm runs scripts in the project's folder; the user's file is named from where they stand.
const file = process.argv[2]
  ? resolve(process.env.INIT_CWD ?? '', process.argv[2])
  : join(root, 'demo/tour.md');
if (!statSync(file, { throwIfNoEntry: false })?.isFile()) {
  console.error(`"${file}" is not a file.`);
  process.exit(1);
}

const nvim = setUp();
const interactive = process.stdin.isTTY && process.stdout.isTTY;
const printing = ['--headless', '-n', '-R', '-c', 'lua PrintFolded()'];
const args = ['--clean', '-u', join(root, 'demo/init.lua'), ...(interactive ? [] : printing), '--', file];
process.exit(spawnSync(nvim, args, { stdio: [interactive ? 0 : 'ignore', 1, 2] }).status ?? 1);
