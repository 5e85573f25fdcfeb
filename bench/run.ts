// Prints the tables of docs/performance.md.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, join } from 'node:path';
import { nvimBin } from '../test/support/nvim';
import type { Suite, Table } from './support';

const FIRST = ['ordinary', 'markdown', 'code'];

// The `neovim` package takes over `console`.
const print = (line: string) => process.stdout.write(`${line}\n`);
const printRow = (...cells: string[]) => print(`| ${cells.join(' | ')} |`);

function figure(value: number | undefined, unit = ''): string {
  if (value === undefined) return '';
  const rounded = Math.abs(value) >= 10 ? Math.round(value) : Number(value.toPrecision(2));
  return `${rounded.toLocaleString('en', { maximumFractionDigits: 6 })} ${unit}`.trim();
}

const table: Table = (title, peerName) => {
  const heads = peerName ? [title, 'Ours', peerName, 'Ratio'] : [title, 'Ours'];
  print('');
  printRow(...heads);
  printRow('---', ...heads.slice(1).map(() => '---:'));
  return ({ measure, unit, ours, peer, ratio = peer && ours! / peer }) => {
    const shown = ratio && (ratio < 0.1 || ratio >= 10 ? figure(ratio) : ratio.toFixed(2));
    const cells = [measure, figure(ours, unit), figure(peer, unit), shown || ''];
    printRow(...cells.slice(0, heads.length));
  };
};

async function main(): Promise<void> {
  const editor = execFileSync(nvimBin, ['--version']).toString().split('\n')[0];
  print(`${editor}, Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
  const folder = join(__dirname, 'suites');
  const all = [...new Set([...FIRST, ...readdirSync(folder).map((file) => basename(file, '.ts'))])];
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : all) {
    if (!all.includes(name)) throw new Error(`"${name}" is no suite; there are ${all.join(', ')}`);
    const { title, suite }: { title: string; suite: Suite } = require(join(folder, name));
    print(`\n## ${title}`);
    await suite(table);
  }
}

main();
