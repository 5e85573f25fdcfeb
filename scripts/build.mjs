// Bundles the host into dist/ and writes the help tags. It downloads nothing.
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { licencesOf } from './licences.mjs';
import { missingPackages, readJson, root } from './packages.mjs';

const require = createRequire(import.meta.url);
const sha256 = (content) => createHash('sha256').update(content).digest('hex');

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** In one step, since editors that start together after an update all build. */
function write({ path, contents }) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}

/** The client's logger takes longer to load than all the rest, and the private host brings its own. */
const withoutWinston = {
  name: 'without-winston',
  setup(bundler) {
    bundler.onResolve({ filter: /^winston$/ }, ({ path }) => ({ path, namespace: 'empty' }));
    bundler.onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: 'module.exports = {}' }));
  },
};

/** Returns the project's files that went in. */
async function bundle() {
  const { build } = require('esbuild');
  const { dependencies } = readJson('package.json');
  const options = {
    absWorkingDir: root,
    outdir: 'dist',
    write: false,
    bundle: true,
    minify: true,
    platform: 'node',
    target: 'node20',
    supported: { 'dynamic-import': false },
    logLevel: 'warning',
    metafile: true,
  };
  // One file loads faster than many. The client is needed at once; the rest loads on first use.
  const glob = await build({ ...options, entryPoints: { 'fast-glob': 'fast-glob' } });
  const host = await build({
    ...options,
    entryPoints: {
      main: 'src/host/start.ts',
      host: 'src/host/main.ts',
      rplugin: 'src/host/rplugin.ts',
      'buffer-worker': 'src/host/buffer-worker.ts',
      'host-parts': 'scripts/host-parts.ts',
    },
    external: [...Object.keys(dependencies).filter((name) => name !== 'neovim'), './fast-glob.js'],
    alias: { 'fast-glob': './fast-glob.js' },
    plugins: [withoutWinston],
  });
  [...glob.outputFiles, ...host.outputFiles].forEach(write);
  const inputs = Object.keys({ ...glob.metafile.inputs, ...host.metafile.inputs });
  write({ path: join(root, 'dist/LICENSES.txt'), contents: licencesOf(inputs) });
  return inputs.filter((file) => /^(src|scripts)\//.test(file));
}

function checkGrammars(files) {
  for (const file of files) {
    if (!existsSync(file) || !WebAssembly.validate(readFileSync(file))) fail(`${file} is missing or damaged`);
  }
}

/** A user needs no source maps, nor the packages' other grammars and debugging builds: a third of all. */
function removeUnused(grammars) {
  const runtime = require.resolve('web-tree-sitter/web-tree-sitter.wasm');
  const used = new Set([...grammars, runtime].map((file) => realpathSync(file)));
  const modules = realpathSync(join(root, 'node_modules'));
  for (const name of readdirSync(modules, { recursive: true })) {
    const file = join(modules, name);
    // On some platforms esbuild itself is WASM.
    if (!/\.(map|wasm)$/.test(name) || name.includes('esbuild')) continue;
    // pnpm links packages, so a file may be listed twice.
    if (existsSync(file) && !used.has(realpathSync(file))) rmSync(file, { force: true });
  }
}

function writeHelpTags() {
  const doc = join(root, 'doc');
  const tags = readdirSync(doc)
    .filter((file) => file.endsWith('.txt'))
    .flatMap((file) =>
      [...readFileSync(join(doc, file), 'utf8').matchAll(/(?<=^|\s)\*([^\s*|]+)\*(?=\s|$)/g)].map(
        ([, tag]) => `${tag}\t${file}\t/*${tag.replace(/[\\/]/g, '\\$&')}*\n`,
      ),
    );
  write({ path: join(doc, 'tags'), contents: tags.sort().join('') });
}

/** What the editor compares with the sources to tell a stale build. It hashes only files with another time. */
function writeStamp(files) {
  const sources = files.sort().map((file) => ({
    file,
    time: Math.floor(statSync(join(root, file)).mtimeMs),
    hash: sha256(readFileSync(join(root, file))),
  }));
  const id = sha256(sources.map(({ hash }) => hash).join());
  write({ path: join(root, 'dist/build.json'), contents: JSON.stringify({ id, sources }) });
}

const [missing] = missingPackages({ dev: false });
if (missing) fail(`${missing} is missing or out of date`);
const sources = await bundle();
const { allGrammars, writeBytecode } = require('../dist/host-parts.js');
const grammars = allGrammars({}).map(({ wasm }) => wasm);
checkGrammars(grammars);
if (!existsSync(join(root, 'node_modules/typescript'))) removeUnused(grammars);
writeBytecode();
writeHelpTags();
writeStamp([...sources, 'package-lock.json', 'scripts/build.mjs']);
