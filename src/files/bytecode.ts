// V8's code cache, which spares each start the compiling of the host. The build makes it.
import { accessSync, constants, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';

const cacheOf = (file: string) => join(__dirname, `${basename(file)}.bytecode`);

function compile(filename: string, source: Buffer, cachedData?: Buffer): Script {
  const code = `(function (module, exports, require, __filename, __dirname) {${source}\n})`;
  return new Script(code, { filename, cachedData });
}

/** V8 would take the bytecode of any source of the same length, so a cache starts with its source. */
function readBytecode(file: string, source: Buffer): Buffer | undefined {
  try {
    const cache = readFileSync(cacheOf(file));
    return source.equals(cache.subarray(0, source.length)) ? cache.subarray(source.length) : undefined;
  } catch {
    return undefined;
  }
}

/** Runs a CommonJS file anew and returns its exports. Without a cache that fits this Node, it is compiled. */
export function runModule<Exports>(file: string, onCompiled?: () => void): Exports {
  const source = readFileSync(file);
  const module = { exports: {} };
  const script = compile(file, source, readBytecode(file, source));
  if (script.cachedDataRejected !== false) onCompiled?.();
  script.runInThisContext()(module, module.exports, require, file, dirname(file));
  return module.exports as Exports;
}

/** The cache of a file, with all its functions: V8 would otherwise compile each when it is first called. */
function writeCache(file: string): void {
  const { setFlagsFromString }: typeof import('node:v8') = require('node:v8');
  const source = readFileSync(file);
  setFlagsFromString('--no-lazy');
  const script = compile(file, source);
  setFlagsFromString('--lazy');
  const draft = `${cacheOf(file)}.${process.pid}`;
  writeFileSync(draft, Buffer.concat([source, script.createCachedData()]));
  renameSync(draft, cacheOf(file));
}

export function writeBytecode(): void {
  for (const file of [join(__dirname, 'host.js'), require.resolve('web-tree-sitter')]) writeCache(file);
}

/** For a new Node. Bytecode holds V8's flags, which a host changes, so another process makes it. */
export function remakeBytecode(): void {
  const { spawn }: typeof import('node:child_process') = require('node:child_process');
  try {
    accessSync(__dirname, constants.W_OK);
  } catch {
    return;
  }
  const script = `require(${JSON.stringify(join(__dirname, 'host-parts.js'))}).writeBytecode()`;
  spawn(process.execPath, [...process.execArgv, '--eval', script], { stdio: 'ignore' }).on(
    'error',
    () => undefined,
  );
}
