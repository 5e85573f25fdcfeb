// Bundles the host into dist/ and writes the help tags.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** The client's logger takes longer to load than all the rest, and the private host brings its own. */
const withoutWinston = {
  name: 'without-winston',
  setup(bundler) {
    bundler.onResolve({ filter: /^winston$/ }, ({ path }) => ({ path, namespace: 'empty' }));
    bundler.onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: 'module.exports = {}' }));
  },
};

const options = {
  absWorkingDir: root,
  outdir: 'dist',
  bundle: true,
  minify: true,
  platform: 'node',
  target: 'node20',
  supported: { 'dynamic-import': false },
  logLevel: 'warning',
};
// One file loads faster than many. The client is needed at once; the rest loads on first use.
await build({ ...options, entryPoints: { 'fast-glob': 'fast-glob' } });
await build({
  ...options,
  entryPoints: ['src/host/main.ts', 'src/host/rplugin.ts', 'src/host/buffer-worker.ts'],
  external: [...Object.keys(dependencies).filter((name) => name !== 'neovim'), './fast-glob.js'],
  alias: { 'fast-glob': './fast-glob.js' },
  plugins: [withoutWinston],
});

const doc = join(root, 'doc');
const tags = readdirSync(doc)
  .filter((file) => file.endsWith('.txt'))
  .flatMap((file) =>
    [...readFileSync(join(doc, file), 'utf8').matchAll(/(?<=^|\s)\*([^\s*|]+)\*(?=\s|$)/g)].map(
      ([, tag]) => `${tag}\t${file}\t/*${tag.replace(/[\\/]/g, '\\$&')}*\n`,
    ),
  );
writeFileSync(join(doc, 'tags'), tags.sort().join(''));
