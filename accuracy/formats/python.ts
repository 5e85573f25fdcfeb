import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { Format } from '../compare';
import { withComments } from '../lines';

const python = spawnSync('python3', ['-c', 'import sys; print(sys.executable)'], {
  encoding: 'utf8',
}).stdout?.trim();

function expected(text: string) {
  if (!python) return undefined;
  const { status, stdout } = spawnSync(python, ['-IS', join(__dirname, 'python.py')], {
    input: text,
    encoding: 'utf8',
  });
  if (status !== 0) return undefined;
  const spans = (JSON.parse(stdout) as number[][]).map(([first, last]) => ({
    start: first - 1,
    end: last - 1,
  }));
  return withComments(spans, text);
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
