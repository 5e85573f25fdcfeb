import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, join } from 'node:path';
import { nvimBin } from '../test/support/nvim';
import type { Row, Suite } from './support';

// The `neovim` package takes over `console`.
const print = (line: string) => process.stdout.write(`${line}\n`);
const figure = (value: number) =>
  Math.abs(value) >= 100 ? value.toFixed(0) : String(Number(value.toPrecision(3)));

function verdict({ value, atMost, atLeast }: Row): string {
  const [sign, [must, aim]] = atMost ? [-1, atMost] : [1, atLeast ?? []];
  if (must === undefined) return '';
  const reaches = (target: number) => sign * value >= sign * target;
  const word = !reaches(must)
    ? 'MISSED'
    : aim === undefined
      ? 'met'
      : reaches(aim)
        ? 'aim met'
        : 'met, aim missed';
  return `${sign < 0 ? '≤' : '≥'} ${figure(must)}${aim === undefined ? '' : ` (aim ${figure(aim)})`}: ${word}`;
}

async function main(): Promise<void> {
  const editor = execFileSync(nvimBin, ['--version']).toString().split('\n')[0];
  print(`${editor}, Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
  const folder = join(__dirname, 'suites');
  const all = readdirSync(folder).map((file) => basename(file, '.ts'));
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : all) {
    if (!all.includes(name)) throw new Error(`"${name}" is no suite; there are ${all.join(', ')}`);
    print(`\n| ${name} | Result | Target |\n| --- | --- | --- |`);
    const { suite }: { suite: Suite } = require(join(folder, name));
    await suite((row) => print(`| ${row.measure} | ${figure(row.value)} ${row.unit} | ${verdict(row)} |`));
  }
}

main();
