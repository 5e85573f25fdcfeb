// What `:UnobtrusiveFold build` and build.lua run: installs what a user needs, unless it is there, and builds.
import { spawnSync } from 'node:child_process';
import { installPackages, missingPackages, readJson, root, run } from './packages.mjs';

const oldestNode = Number(/\d+/.exec(readJson('package.json').engines.node));
if (Number.parseInt(process.versions.node, 10) < oldestNode) {
  console.error(`Node ${process.versions.node} is too old; install Node ${oldestNode} or later`);
  process.exit(1);
}

// npm starts by deleting node_modules/, so packages that serve are left alone: the network may be down.
const build = ['scripts/build.mjs'];
const builds = () => spawnSync(process.execPath, build, { cwd: root }).status === 0;
if (missingPackages({ dev: false }).length > 0 || !builds()) {
  console.log('installing packages');
  installPackages({ dev: false });
  console.log('building the host');
  run(process.execPath, build);
}
