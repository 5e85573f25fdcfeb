// Tree-sitter's WASM runtime: loading it, and loading grammars into it.
import { readFileSync } from 'node:fs';
import type { Language } from 'web-tree-sitter';
import { runModule } from '../files/bytecode';
import { packageFile } from '../files/packages';
import { readRegular } from '../files/read';

export type Runtime = typeof import('web-tree-sitter');

const runtimeFile = (extension: string) => packageFile('web-tree-sitter', `web-tree-sitter.${extension}`);

/** From this Node on, V8 asks its flags as it compiles each function, and not once a module. */
const FLAGS_BY_FUNCTION = Number.parseInt(process.versions.node, 10) >= 23;

/**
 * The parser gains much from V8's optimiser, but a grammar's huge lexer would cost it seconds and gigabytes.
 * So the runtime is compiled first, and the optimiser is off for all that follows, in every thread.
 */
function compileRuntime(): WebAssembly.Module {
  const { setFlagsFromString }: typeof import('node:v8') = require('node:v8');
  // Node loads this on first use, and slowly once a flag has changed.
  performance.now();
  if (FLAGS_BY_FUNCTION) setFlagsFromString('--no-wasm-lazy-compilation');
  const module = new WebAssembly.Module(readFileSync(runtimeFile('wasm')));
  setFlagsFromString('--wasm-lazy-compilation --no-wasm-tier-up --no-wasm-dynamic-tiering');
  return module;
}

let compiled: WebAssembly.Module | undefined;

/** A worker thread must pass the main thread's: one compiled later would never be optimised. */
export function compiledRuntime(fromMainThread?: WebAssembly.Module): WebAssembly.Module {
  compiled ??= fromMainThread ?? compileRuntime();
  return compiled;
}

/** Emscripten fills in the object that it is started with. */
interface Emscripten {
  HEAP_DATA_VIEW: DataView;
  getValue(address: number, type: string): number;
  setValue(address: number, value: number, type: string): void;
}

/** Each step of a cursor moves a dozen integers. With the general accessors, `:edit` of Lua takes a seventh longer. */
function speedUpIntegers(emscripten: Emscripten): void {
  const { getValue, setValue } = emscripten;
  emscripten.getValue = (address, type) =>
    type === 'i32' ? emscripten.HEAP_DATA_VIEW.getInt32(address, true) : getValue(address, type);
  emscripten.setValue = (address, value, type) => {
    if (type === 'i32') emscripten.HEAP_DATA_VIEW.setInt32(address, value, true);
    else setValue(address, value, type);
  };
}

async function startRuntime(): Promise<Runtime> {
  const bindings = runModule<Runtime>(runtimeFile('cjs'));
  const module = compiledRuntime();
  const emscripten: object = {
    instantiateWasm: (imports: WebAssembly.Imports, done: (...made: unknown[]) => void) =>
      done(new WebAssembly.Instance(module, imports), module),
  };
  await bindings.Parser.init(emscripten);
  speedUpIntegers(emscripten as Emscripten);
  return bindings;
}

let runtime: Promise<Runtime> | undefined;

export function treeSitter(): Promise<Runtime> {
  runtime ??= startRuntime();
  return runtime;
}

/** The next `treeSitter()` starts a runtime with fresh memory, which knows no language. */
export function dropRuntime(): void {
  runtime = undefined;
}

export async function loadLanguage({ Language }: Runtime, wasm: string): Promise<Language> {
  return Language.loadSync(new WebAssembly.Module(readRegular(wasm) as Buffer<ArrayBuffer>));
}
