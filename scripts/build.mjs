// Bundles the host into dist/ and writes the help tags.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const workers = readdirSync(join(root, 'src'), { recursive: true }).filter((file) =>
  file.endsWith('-worker.ts'),
);

/** The client's logger takes longer to load than all the rest, and the private host brings its own. */
const withoutWinston = {
  name: 'without-winston',
  setup(bundler) {
    bundler.onResolve({ filter: /^winston$/ }, ({ path }) => ({ path, namespace: 'empty' }));
    bundler.onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: 'module.exports = {}' }));
  },
};

await build({
  absWorkingDir: root,
  entryPoints: ['src/host/main.ts', 'src/host/rplugin.ts', ...workers.map((file) => join('src', file))],
  entryNames: '[name]',
  outdir: 'dist',
  bundle: true,
  minify: true,
  platform: 'node',
  target: 'node20',
  // The client is needed at once, and one file loads faster than many. The rest loads on first use.
  external: Object.keys(dependencies).filter((name) => name !== 'neovim'),
  supported: { 'dynamic-import': false },
  plugins: [withoutWinston],
  logLevel: 'warning',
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
