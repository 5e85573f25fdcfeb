// Runs all benchmark suites, or those named: npm run bench -- markdown code
import { spawnSync } from 'node:child_process';
import { root } from './packages.mjs';
import { setUp } from './setup.mjs';

setUp();
const args = ['--import', 'tsx', 'bench/run.ts', ...process.argv.slice(2)];
process.exit(spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' }).status ?? 1);
