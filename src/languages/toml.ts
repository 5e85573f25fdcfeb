import { isBlank, skipBlanks } from '../core/lines';
import { type Item, item } from './item';
import type { Language } from './language';
import { type Quote, withoutQuotes } from './readers/quotes';

const UNESCAPED = String.raw`"(?<=(?:^|[^\\])(?:\\\\)*")`;
const QUOTES: readonly Quote[] = [
  { kind: 'comment', opener: /#/, closer: /$/ },
  { kind: 'string', opener: /"""/, closer: new RegExp(`${UNESCAPED}"{2,4}`), multiline: true },
  { kind: 'string', opener: /'''/, closer: /'{3,5}/, multiline: true },
  { kind: 'string', opener: /"/, closer: new RegExp(UNESCAPED) },
  { kind: 'string', opener: /'/ },
];
/** No array looks like this, so it is a header even where a bracket is still open. */
const SURE_HEADER = /^\[\[?(?!true|false|inf|nan)[a-z_][^[\],]*\]\]?\s*$/i;

/** Each table from its header to its last value, and arrays and inline tables. */
function read(lines: readonly string[]): Item[] {
  const { code, items: quoted } = withoutQuotes(lines, QUOTES);
  const items: Item[] = [];
  const open: number[] = [];
  let table: number | undefined;
  let last = 0;
  const endTable = () => table !== undefined && items.push(item(table, last, 'block'));
  code.forEach((text, line) => {
    if (isBlank(text)) return;
    const column = skipBlanks(text);
    if (text[column] === '[' && (open.length === 0 || SURE_HEADER.test(text))) {
      endTable();
      [table, open.length] = [line, 0];
    } else {
      for (const { 0: bracket, index } of text.matchAll(/[[\]{}]/g)) {
        const start = '[{'.includes(bracket) ? void open.push(line) : open.pop();
        if (start !== undefined && start < line)
          items.push(item(start, line, 'literal', undefined, index === column));
      }
    }
    last = line;
  });
  endTable();
  return items.concat(quoted);
}

export const toml: Language = {
  name: 'toml',
  filetypes: { toml: '.toml Cargo.lock Pipfile' },
  commentstring: '# %s',
  read,
};
