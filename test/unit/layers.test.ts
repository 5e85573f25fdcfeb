// The editor side's layers, as docs/architecture.md draws them.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

const LAYERS = ['base', 'config', 'host', 'buffer', 'window', 'sources', 'features', 'entry'];
const folder = join(__dirname, '../../lua/unobtrusive_fold');
const modules = new Map(
  readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.lua'))
    .map((file) => {
      // A key that calls a module later does not need it now.
      const text = readFileSync(join(folder, file), 'utf8').replace(/<Cmd>.*/g, '');
      const needs = [...text.matchAll(/require\('unobtrusive_fold\.?([\w.]*)'\)/g)].map(([, name]) => name);
      return [file.replace(/\/?(init)?\.lua$/, '').replaceAll('/', '.'), { text, needs }];
    }),
);

/** The few loose files are ways in. */
function layerOf(name) {
  const index = LAYERS.indexOf(name.split('.')[0]);
  return index < 0 ? LAYERS.length - 1 : index;
}

test('each module uses only its own layer and those below', () => {
  for (const [name, { text, needs }] of modules) {
    assert.doesNotMatch(text, /package\.loaded\[.unobtrusive_fold/, name);
    for (const need of needs) {
      assert.ok(modules.has(need), `${name} needs ${need}, which is missing`);
      assert.ok(layerOf(need) <= layerOf(name), `${name} needs ${need}`);
    }
  }
});

test('no modules need each other in a circle', () => {
  const clear = new Set();
  const visit = (name, path) => {
    assert.ok(!path.includes(name), [...path, name].join(' > '));
    if (!clear.has(name)) for (const need of modules.get(name).needs) visit(need, [...path, name]);
    clear.add(name);
  };
  for (const name of modules.keys()) visit(name, []);
});
