// Fails if a regex in src/ can take more than linear time. Verdicts are kept, so only new regexes cost time.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { parsers } from 'prettier/plugins/babel';
import { check } from 'recheck';
import { require as requireTypeScript } from 'tsx/cjs/api';
import { root } from './packages.mjs';

const { version } = createRequire(import.meta.url)('recheck/package.json');
const SAFE_LIST = join(root, `node_modules/.cache/safe-regexes-${version}.json`);
/** Loading these starts a host. */
const ENTRY_POINT = /^src.host.(?:main|start|rplugin|buffer-worker)\.ts$/;

function* literalsIn(node) {
  if (node?.type === 'RegExpLiteral') yield node;
  else if (node && typeof node === 'object')
    for (const child of Object.values(node)) yield* literalsIn(child);
}

/** The regexes that a module, and those that it is the first to import, put together while they load. */
function builtBy(file) {
  const [built, Native] = [[], RegExp];
  globalThis.RegExp = new Proxy(Native, {
    construct(_, args) {
      const regex = new Native(...args);
      const caller = new Error().stack.split('\n')[2];
      if (caller.includes(join(root, 'src'))) built.push([caller.trim(), regex]);
      return regex;
    },
  });
  requireTypeScript(join(root, file), import.meta.url);
  globalThis.RegExp = Native;
  return built;
}

async function regexesIn(file) {
  const { program } = await parsers['babel-ts'].parse(readFileSync(join(root, file), 'utf8'), {});
  const literals = [...literalsIn(program)].map(({ pattern, flags, loc }) => [
    `${file}:${loc.start.line}`,
    new RegExp(pattern, flags),
  ]);
  return ENTRY_POINT.test(file) ? literals : literals.concat(builtBy(file));
}

function readSafeList() {
  try {
    return JSON.parse(readFileSync(SAFE_LIST, 'utf8'));
  } catch {
    return [];
  }
}

/** A repeat with a limit costs a constant factor, which the checker would take for growth. */
const withShortRepeats = (source) => source.replace(/\{([01]),\d{2,}\}/g, '{$1,3}');

const safe = new Set(readSafeList());
const files = readdirSync(join(root, 'src'), { recursive: true }).filter((file) => file.endsWith('.ts'));
let status = 0;
for (const file of files) {
  for (const [place, regex] of await regexesIn(join('src', file))) {
    if (safe.has(String(regex))) continue;
    const verdict = await check(withShortRepeats(regex.source), regex.flags, { timeout: null });
    if (verdict.status === 'safe') {
      safe.add(String(regex));
    } else {
      const fault = verdict.attack
        ? `${verdict.complexity.summary} on ${verdict.attack.pattern}`
        : verdict.error.kind;
      console.error(`${place}: ${regex}\n  ${fault}`);
      status = 1;
    }
  }
}
mkdirSync(dirname(SAFE_LIST), { recursive: true });
writeFileSync(SAFE_LIST, JSON.stringify([...safe]));
process.exit(status);
