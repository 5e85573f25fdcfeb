// The rooms of the host and the layers of the editor side, as docs/architecture.md draws them.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { test } from 'node:test';

function filesIn(folder, extension) {
  const path = join(__dirname, '../..', folder);
  return readdirSync(path, { recursive: true })
    .filter((file) => file.endsWith(extension))
    .map((file) => [file.slice(0, -extension.length), readFileSync(join(path, file), 'utf8')]);
}

const LAYERS = ['base', 'config', 'host', 'buffer', 'window', 'sources', 'features', 'entry'];
const lua = new Map(
  filesIn('lua/unobtrusive_fold', '.lua').map(([file, whole]) => {
    // A key that calls a module later does not need it now.
    const text = whole.replace(/<Cmd>.*/g, '');
    const needs = [...text.matchAll(/require\('unobtrusive_fold\.?([\w.]*)'\)/g)].map(([, name]) => name);
    return [file.replace(/(^|\/)init$/, '').replaceAll('/', '.'), { text, needs }];
  }),
);

/** The few loose files are ways in. */
function layerOf(name) {
  const index = LAYERS.indexOf(name.split('.')[0]);
  return index < 0 ? LAYERS.length - 1 : index;
}

test('each Lua module uses only its own layer and those below', () => {
  for (const [name, { text, needs }] of lua) {
    assert.doesNotMatch(text, /package\.loaded\[.unobtrusive_fold/, name);
    for (const need of needs) {
      assert.ok(lua.has(need), `${name} needs ${need}, which is missing`);
      assert.ok(layerOf(need) <= layerOf(name), `${name} needs ${need}`);
    }
  }
});

test('the wiring alone connects signals, connects them all, and names functions that exist', () => {
  const wiring = lua.get('entry.wiring').text;
  for (const [name, { text }] of lua) assert.equal(/\.connect\(/.test(text), text === wiring, name);
  for (const [, signal] of lua.get('base.signals').text.matchAll(/(\w+) = signal\(\)/g)) {
    assert.ok(wiring.includes(`signals.${signal}.connect(`), signal);
  }
  const listeners = [...wiring.matchAll(/\('([\w.]+)', '(\w+)'\)/g)];
  assert.ok(listeners.length > 20);
  for (const [, module, name] of listeners)
    assert.ok(lua.get(module).text.includes(`function M.${name}(`), name);
});

function assertNoCircle(modules) {
  const clear = new Set();
  const visit = (name, path) => {
    assert.ok(!path.includes(name), [...path, name].join(' > '));
    if (!clear.has(name)) for (const need of modules.get(name).needs) visit(need, [...path, name]);
    clear.add(name);
  };
  for (const name of modules.keys()) visit(name, []);
}

test('no Lua modules need each other in a circle', () => assertNoCircle(lua));

const FLOORS = [
  ['core', 'files'],
  ['languages'],
  ['syntax', 'formats'],
  ['sources'],
  ['reading'],
  ['edits', 'text', 'toc', 'cite', 'persist'],
  ['protocol'],
  ['host'],
];
const rooms = new Map();
for (const [file, text] of filesIn('src', '.ts')) {
  const [room] = file.split('/');
  const needs = [...text.matchAll(/(?:from |import\(|require\()'(\.[^']*)'/g)]
    .map(([, path]) => posix.join(posix.dirname(file), path).split('/')[0])
    .filter((other) => other !== room && other !== '..');
  rooms.set(room, { needs: [...new Set([...(rooms.get(room)?.needs ?? []), ...needs])] });
}

test('each room of the host has a floor, and uses no room above it', () => {
  const floorOf = (room) => FLOORS.findIndex((floor) => floor.includes(room));
  for (const [room, { needs }] of rooms) {
    assert.ok(floorOf(room) >= 0, `src/${room} has no floor`);
    for (const need of needs) assert.ok(floorOf(need) <= floorOf(room), `src/${room} needs src/${need}`);
  }
});

test('no rooms need each other in a circle', () => assertNoCircle(rooms));
