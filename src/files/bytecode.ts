// V8's code cache, which spares each start the compiling of the host. The build makes it.
import { readFileSync } from 'node:fs';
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
export function runModule<Exports>(file: string): Exports {
  const source = readFileSync(file);
  const module = { exports: {} };
  const body = compile(file, source, readBytecode(file, source)).runInThisContext();
  body(module, module.exports, require, file, dirname(file));
  return module.exports as Exports;
}

/** The cache of a file, with all its functions: V8 would otherwise compile each when it is first called. */
export function makeCache(file: string): { path: string; contents: Buffer } {
  const { setFlagsFromString }: typeof import('node:v8') = require('node:v8');
  const source = readFileSync(file);
  setFlagsFromString('--no-lazy');
  const script = compile(file, source);
  setFlagsFromString('--lazy');
  return { path: cacheOf(file), contents: Buffer.concat([source, script.createCachedData()]) };
}
