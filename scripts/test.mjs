// Runs all tests, or the files and options given: npm test -- test/editor/window/stillness.test.ts
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './packages.mjs';
import { setUp } from './setup.mjs';

setUp();
const options = process.argv.slice(2).filter((arg) => arg.startsWith('--'));
const named = process.argv.slice(2).filter((arg) => !arg.startsWith('--'));
const all = readdirSync(join(root, 'test'), { recursive: true })
  .filter((file) => file.endsWith('.test.ts') && !file.startsWith('samples'))
  .map((file) => join('test', file));
const args = ['--import', 'tsx', '--test', '--test-concurrency=2', '--test-reporter=spec', ...options];
const { status } = spawnSync(process.execPath, [...args, ...(named.length > 0 ? named : all.sort())], {
  cwd: root,
  stdio: 'inherit',
});
process.exit(status ?? 1);
