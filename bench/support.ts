import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { eventually, Nvim } from '../test/support/nvim';

export interface Row {
  readonly measure: string;
  readonly unit: string;
  readonly ours: number;
  /** The same measure, taken the same way, of what the table compares with. */
  readonly peer?: number;
  /** Ours over the peer's, where that is not the quotient of the two figures. */
  readonly ratio?: number;
}

export type Report = (row: Row) => void;
/** Starts a table, which has the peer's figures and ratios if the peer is named. */
export type Table = (title: string, peerName?: string) => Report;
/** A file in suites/ exports one as `suite`, and its heading as `title`. */
export type Suite = (table: Table) => Promise<void>;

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

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** Repeats each measure, taking turns: the machine's speed drifts by more than some of them differ. */
export async function inTurns<Name extends string, T>(
  runs: number,
  measures: Record<Name, (run: number) => Promise<T>>,
): Promise<Record<Name, T[]>> {
  const names = Object.keys(measures) as Name[];
  const rounds = await repeat(runs, (run) => repeat(names.length, (index) => measures[names[index]!](run)));
  return Object.fromEntries(names.map((name, index) => [name, rounds.map((round) => round[index])]));
}

export async function withNvim<T>(options: object, use: (nvim: Nvim) => Promise<T>): Promise<T> {
  const nvim = await Nvim.start(options);
  try {
    return await use(nvim);
  } finally {
    await nvim.stop();
  }
}

export interface Times {
  readonly wall: number;
  readonly cpu: number;
}

export const medianWall = (runs: readonly Times[]) => median(runs.map(({ wall }) => wall));

/** Runs Lua in the editor, and gives the time on the clock and the editor's own CPU time, in milliseconds. */
export function timeLua(nvim: Nvim, code: string): Promise<Times> {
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
 * The host's highest memory in a second twenty runs of some Lua, and as its peer that in the first twenty.
 * Single readings swing by a fifth with V8's collector.
 */
export async function memoryGrowth(nvim: Nvim, round: string): Promise<Omit<Row, 'measure'>> {
  const pid = await nvim.hostPid();
  const peak = async () => Math.max(...(await repeat(20, () => nvim.lua(round).then(() => residentMb(pid)))));
  const [peer, ours] = [await peak(), await peak()];
  return { unit: 'MB', ours, peer };
}

/** A process's user and system time so far, on Linux, in steps of 10 ms. */
export function cpuMs(pid: number): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1]!.split(' ');
  return (Number(fields[11]) + Number(fields[12])) * 10;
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

/** Like `timeLua`, with `total`: the CPU time of the editor and of its host, if one ran before. */
export async function timeWithHost(nvim: Nvim, code: string): Promise<Times & { total: number }> {
  const jobs = await nvim.eval("filter(nvim_list_chans(), {_, chan -> chan.stream ==# 'job'})");
  const pid = jobs.length > 0 && (await nvim.hostPid());
  const hostMs = () => (pid ? cpuMs(pid) : 0);
  const before = hostMs();
  const times = await timeLua(nvim, code);
  return { ...times, total: times.cpu + hostMs() - before };
}

/** The rows that compare two ways of opening one file, each measure with its like. */
export function reportOpening(report: Report, ours: readonly object[], peer?: readonly object[]): void {
  const measures = {
    wall: 'Open',
    cpu: "Open, the editor's CPU time",
    total: 'Open, CPU time with the host',
  };
  for (const [key, measure] of Object.entries(measures)) {
    const of = (runs: readonly object[]) => median(runs.map((run) => run[key]));
    report({ measure, unit: 'ms', ours: of(ours), peer: peer && of(peer) });
  }
}

export const hasTreeSitterFolds = (): Promise<boolean> =>
  withNvim({}, (nvim) => nvim.lua('return vim.treesitter.foldexpr ~= nil'));
