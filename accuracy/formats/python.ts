import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { Format } from '../compare';

const python = spawnSync('python3', ['-c', 'import sys; print(sys.executable)'], {
  encoding: 'utf8',
}).stdout?.trim();
const indentOf = (text: string) => text.search(/\S/);

function expected(text: string) {
  if (!python) return undefined;
  const { status, stdout } = spawnSync(python, ['-IS', join(__dirname, 'python.py')], {
    input: text,
    encoding: 'utf8',
  });
  if (status !== 0) return undefined;
  const lines = text.split('\n');
  return (JSON.parse(stdout) as [number, number][]).map(([first, last]) => {
    // The AST has no comments. Those indented under a block belong to it.
    let end = last - 1;
    for (let line = last; /^\s*(#|$)/.test(lines[line] ?? 'end'); line++) {
      if (indentOf(lines[line]) > indentOf(lines[first - 1])) end = line;
      else if (indentOf(lines[line]) >= 0) break;
    }
    return { start: first - 1, end };
  });
}

export const formats: Format[] = [
  {
    name: 'Python',
    oracle: "Python's `ast`",
    files: /\.py$/,
    filetype: 'python',
    commentstring: '# %s',
    sources: ['syntax'],
    expected,
  },
];
