import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { Format } from '../compare';
import type { Outline } from '../entries';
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
  const nodes = JSON.parse(stdout) as [number, number, string | null][];
  const spans = nodes.map(([first, last]) => ({ start: first - 1, end: last - 1 }));
  return withComments(spans, text).map((span, index) => ({ ...span, name: nodes[index][2] }));
}

function definitions(text: string) {
  const found = expected(text)?.flatMap(({ start, end, name }) => (name ? { name, line: start, end } : []));
  return found && { definitions: found };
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

export const outlines: Outline[] = [{ ...formats[0], definitions }];
