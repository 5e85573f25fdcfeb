import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, Nvim, root } from '../test/support/nvim';

export interface Row {
  readonly measure: string;
  readonly value: number;
  readonly unit: string;
  /** What must be reached, and maybe what is aimed at. */
  readonly atMost?: readonly [number, number?];
  readonly atLeast?: readonly [number, number?];
}

export type Report = (row: Row) => void;
export type Suite = (report: Report) => Promise<void>;

/** Neovim 0.12 highlights Markdown by tree-sitter, whoever folds, which would drown what is measured. */
export const NO_TREESITTER = 'lua vim.treesitter.start = function() end';

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

export async function repeat<T>(runs: number, measure: (run: number) => Promise<T> | T): Promise<T[]> {
  const results: T[] = [];
  for (let run = 0; run < runs; run++) results.push(await measure(run));
  return results;
}

export async function withNvim<T>(options: object, use: (nvim: Nvim) => Promise<T>): Promise<T> {
  const nvim = await Nvim.start(options);
  try {
    return await use(nvim);
  } finally {
    await nvim.stop();
  }
}

/** Runs Lua in the editor, and gives the time on the clock and the editor's own CPU time, in milliseconds. */
export function timeLua(nvim: Nvim, code: string): Promise<{ wall: number; cpu: number }> {
  return nvim.lua(`
    local wall, cpu = vim.loop.hrtime(), os.clock()
    do ${code} end
    return { wall = (vim.loop.hrtime() - wall) / 1e6, cpu = (os.clock() - cpu) * 1e3 }`);
}

/** `node -e 0`, in the environment that the host gets. */
export async function bareNodeMs(): Promise<number> {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: '' };
  const times = await repeat(11, () => {
    const start = performance.now();
    spawnSync(process.execPath, ['-e', '0'], { env });
    return performance.now() - start;
  });
  return median(times);
}

/** A process's resident memory. */
export function residentMb(pid: number): number {
  return Number(spawnSync('ps', ['-o', 'rss=', '-p', String(pid)]).stdout) / 1024;
}

/**
 * Compares the host's highest memory in a second twenty runs of some Lua with that in the first twenty.
 * Single readings swing by a fifth with V8's collector.
 */
export async function memoryGrowth(
  nvim: Nvim,
  round: string,
): Promise<Pick<Row, 'value' | 'unit' | 'atMost'>> {
  const pid = await nvim.hostPid();
  const peak = async () => Math.max(...(await repeat(20, () => nvim.lua(round).then(() => residentMb(pid)))));
  const [first, second] = [await peak(), await peak()];
  return { value: second / first, unit: `× (${second.toFixed(0)} MB)`, atMost: [1.1] };
}

/** A process's user and system time so far, on Linux. */
export function cpuTicks(pid: number): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1]!.split(' ');
  return Number(fields[11]) + Number(fields[12]);
}

/** Real Markdown, repeated to this length: Node's API manual if it is installed, else the dependencies' READMEs. */
export function realMarkdown(lineCount: number): string[] {
  const manual = '/usr/share/doc/nodejs/api';
  const folder = existsSync(join(manual, 'fs.md')) ? manual : join(root, 'node_modules');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.md'),
  );
  const lines = files.sort().flatMap((file) => readFileSync(join(folder, file), 'utf8').split('\n'));
  const once = lines.slice(0, 100_000);
  return Array.from({ length: lineCount }, (_, index) => once[index % once.length]!);
}

/** A Lua expression that is always true: it pings the host, and keeps the longest wait in `_G.delay`. */
export const PING = `(function()
  local start = vim.loop.hrtime()
  require('unobtrusive_fold.host').request('ping', {}, function()
    _G.delay = math.max(_G.delay or 0, (vim.loop.hrtime() - start) / 1e6)
  end)
  return true
end)()`;

/** Runs a command, and gives the longest time that the editor's loop stood still until the Lua condition held. */
export async function longestHold(nvim: Nvim, command: string, done: string): Promise<number> {
  await nvim.lua(`
    local timer, last = vim.loop.new_timer(), vim.loop.hrtime()
    _G.hold, _G.held = 0, false
    local function tick()
      _G.hold, last = math.max(hold, (vim.loop.hrtime() - last) / 1e6), vim.loop.hrtime()
      _G.held = ${done}
      if not held then timer:start(1, 0, vim.schedule_wrap(tick)) end
    end
    vim.cmd([[${command}]])
    tick()`);
  await eventually(async () => assert.ok(await nvim.lua('return held')), 600_000);
  return nvim.lua('return hold');
}
