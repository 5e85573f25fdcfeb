// The sources' names and defaults, which the editor needs before any host runs.
import { FORMATS } from '../../src/formats';
import { SOURCE_NAMES } from '../../src/sources';
import { defaultSources } from '../../src/sources/chosen';

export const SOURCES = 'lua/unobtrusive_fold/config/sources.lua';

const list = (names: readonly string[]) => `{ ${names.map((name) => `'${name}'`).join(', ')} }`;
const block = (lines: readonly string[]) => `{\n${lines.map((line) => `    ${line},\n`).join('')}  }`;

export function sourcesInLua(): string {
  const filetypes = ['qf', ...FORMATS.keys()].sort();
  return `-- Written by \`npm run generate\`, from src/sources/ and src/formats/.
return {
  names = ${block(SOURCE_NAMES.toSorted().map((name) => `'${name}'`))},
  of_code = ${list(defaultSources(''))},
  by_filetype = ${block(filetypes.map((filetype) => `['${filetype}'] = ${list(defaultSources(filetype))}`))},
}
`;
}
