// lua-language-server finds a missing field in a table, but not one too many, such as a misspelt optional one.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

const root = join(__dirname, '../../..');
const types = readFileSync(join(root, 'types/protocol.lua'), 'utf8');
const classes = new Map(
  [...types.matchAll(/^---@class ([\w.]+)(?:: (\S+))?\n((?:---@field .*\n)*)/gm)].map(
    ([, name, base, body]) => [name, { base, fields: body.match(/(?<=@field )\w+/g) }],
  ),
);
const paramsOf = new Map(
  [...types.matchAll(/fun\(method: '(\w+)', params\??: ([\w.]+), done/g)].map(([, ...pair]) => pair),
);
const fieldsOf = (name) =>
  classes.has(name) ? [...classes.get(name).fields, ...fieldsOf(classes.get(name).base)] : [];

/** The keys of the table whose `{` comes just before the text. */
function keysOf(text) {
  const keys = [];
  let depth = 1;
  for (const [token, key] of text.matchAll(/'[^'\n]*'|--.*|[{}]|(\w+) = /g)) {
    depth += { '{': 1, '}': -1 }[token] ?? 0;
    if (depth === 0) break;
    if (key && depth === 1) keys.push(key);
  }
  return keys;
}

const SENT =
  /(?:host\.\w+|gate\.call|\.host)\((?:[^\n']*, )?\s*'(\w+)',\s*\{|@type (\S+\.wire\.[\w.]+)\n\s*local \w+ = \{/g;

test('no table for the host has a field that the protocol lacks', () => {
  let tables = 0;
  for (const file of readdirSync(join(root, 'lua'), { recursive: true }).filter((name) =>
    name.endsWith('.lua'),
  )) {
    const text = readFileSync(join(root, 'lua', file), 'utf8');
    for (const { 0: start, 1: method, 2: type = paramsOf.get(method), index } of text.matchAll(SENT)) {
      assert.ok(type, `${file} sends "${method}"`);
      for (const key of keysOf(text.slice(index + start.length)))
        assert.ok(fieldsOf(type).includes(key), `${file}: ${method ?? type} has no "${key}"`);
      tables++;
    }
  }
  assert.ok(tables > 15);
});
