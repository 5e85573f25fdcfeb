// Compares our folds and entries with other parsers' on real files, and prints the tables of docs/accuracy.md.
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { compare, type Kind, type Verdict } from './compare';
import { allFiles, defaultFolders, ordinary } from './corpus';
import { compareEntries } from './entries';
import { compareHalfTyped } from './half-typed';

const REQUIRED_PERCENT = 99.5;

const { values, positionals: names } = parseArgs({
  allowPositionals: true,
  options: {
    folder: { type: 'string', multiple: true },
    files: { type: 'string', default: '500' },
    format: { type: 'string', multiple: true },
    only: { type: 'string' },
    wrong: { type: 'boolean' },
  },
});

type Judge<Row> = (row: Row, text: string, path: string) => Promise<Verdict | undefined>;

async function measure<Row extends Kind>(row: Row, judge: Judge<Row>, paths: readonly string[]) {
  const total = { files: 0, count: 0, right: 0, extra: 0 };
  for (const { path, text } of ordinary(paths.filter((path) => row.files.test(path)))) {
    const verdict = await judge(row, text, path);
    if (!verdict) continue;
    total.count += verdict.count;
    total.right += verdict.count - verdict.wrong.length;
    total.extra += verdict.extra?.length ?? 0;
    if (values.wrong)
      for (const wrong of verdict.wrong.concat(verdict.extra ?? [])) console.error(`${path}:${wrong}`);
    if (++total.files >= Number(values.files)) break;
  }
  return total;
}

async function printTable<Row extends Kind>(
  what: string,
  rows: Row[],
  judge: Judge<Row>,
  paths: readonly string[],
) {
  const chosen = rows.filter(({ name }) => values.format?.includes(name) ?? true);
  if (chosen.length === 0 || (values.only && values.only !== what.toLowerCase())) return;
  console.log(`\n| Format | Compared with | Files | ${what} | Right |\n| --- | --- | --- | --- | --- |`);
  for (const row of chosen) {
    const { files, count, right, extra } = await measure(row, judge, paths);
    const percent = Math.floor((right / count) * 10_000) / 100;
    const share = count > 0 ? `${percent.toFixed(2)}%` : 'no files';
    const more = extra > 0 ? `, and ${extra} more` : '';
    console.log(
      `| ${row.name} | ${row.oracle} | ${files} | ${count.toLocaleString('en')} | ${share}${more} |`,
    );
    if (percent < (row.required ?? REQUIRED_PERCENT)) process.exitCode = 1;
  }
}

async function main() {
  const modules = readdirSync(join(__dirname, 'formats')).filter((file) => file.endsWith('.ts'));
  const unknown = names.find((name) => !modules.includes(`${name}.ts`));
  if (unknown) throw new Error(`accuracy/formats/ has no ${unknown}.ts`);
  const paths = allFiles(
    values.folder?.map((folder) => resolve(process.env.INIT_CWD ?? '', folder)) ?? defaultFolders(),
  );
  const chosen = (names.length > 0 ? names : modules).map((name) => require(`./formats/${name}`));
  await printTable(
    'Ranges',
    chosen.flatMap(({ formats = [] }) => formats),
    compare,
    paths,
  );
  await printTable(
    'Entries',
    chosen.flatMap(({ outlines = [] }) => outlines),
    compareEntries,
    paths,
  );
  await printTable(
    'Tries',
    chosen.flatMap(({ typings = [] }) => typings),
    compareHalfTyped,
    paths,
  );
}

main();
