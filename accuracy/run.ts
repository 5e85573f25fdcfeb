// Compares our folds with other parsers' on real files, and prints the table of docs/accuracy.md.
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { compare, type Format } from './compare';
import { allFiles, defaultFolders, ordinary } from './corpus';

const REQUIRED_PERCENT = 99.5;

const { values, positionals: names } = parseArgs({
  allowPositionals: true,
  options: {
    folder: { type: 'string', multiple: true },
    files: { type: 'string', default: '500' },
    wrong: { type: 'boolean' },
  },
});

async function measure(format: Format, paths: readonly string[]) {
  const total = { files: 0, ranges: 0, right: 0 };
  for (const { path, text } of ordinary(paths.filter((path) => format.files.test(path)))) {
    const result = await compare(format, text, path);
    if (!result) continue;
    total.ranges += result.ranges;
    total.right += result.ranges - result.wrong.length;
    if (values.wrong) for (const wrong of result.wrong) console.error(`${path}:${wrong}`);
    if (++total.files >= Number(values.files)) break;
  }
  return total;
}

async function main() {
  const modules = readdirSync(join(__dirname, 'formats')).filter((file) => file.endsWith('.ts'));
  const unknown = names.find((name) => !modules.includes(`${name}.ts`));
  if (unknown) throw new Error(`accuracy/formats/ has no ${unknown}.ts`);
  const paths = allFiles(
    values.folder?.map((folder) => resolve(process.env.INIT_CWD ?? '', folder)) ?? defaultFolders(),
  );
  console.log('| Format | Compared with | Files | Ranges | Right |\n| --- | --- | --- | --- | --- |');
  for (const module of names.length > 0 ? names.map((name) => `${name}.ts`) : modules) {
    for (const format of require(`./formats/${module}`).formats as Format[]) {
      const { files, ranges, right } = await measure(format, paths);
      const percent = Math.floor((right / ranges) * 10_000) / 100;
      const share = ranges > 0 ? `${percent.toFixed(2)}%` : 'no files';
      console.log(
        `| ${format.name} | ${format.oracle} | ${files} | ${ranges.toLocaleString('en')} | ${share} |`,
      );
      if (percent < REQUIRED_PERCENT) process.exitCode = 1;
    }
  }
}

main();
