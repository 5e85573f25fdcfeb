import { isBlank, skipBlanks } from '../core/lines';
import { NAMING_KEYS } from './define';
import { definition, type Item, item } from './item';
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

const HEADER = /^\s*\[(\[?)((?:"[^"]*"|'[^']*'|[^\]"'])*)/;
const KEY = /^\s*(?!\s)((?:"[^"]*"|'[^']*'|[\w. -])+)=\s*(?:"([^"]*)"|'([^']*)'|(\w+))?/;

const keyName = (key: string) => key.trim().replace(/^(["'])([^"']*)\1$/, '$2');

/** An item of `[[list]]` takes in the tables `[list.key]` that follow it. By the line of its header. */
function endsOfItems(tables: readonly Item[], lines: readonly string[]): Map<number, number> {
  const ends = new Map<number, number>();
  const open: { start: number; prefix: string }[] = [];
  for (const { start, end } of tables) {
    const [, isItem, key = ''] = HEADER.exec(lines[start]!) ?? [];
    while (open.length > 0 && !key.trim().startsWith(open.at(-1)!.prefix)) open.pop();
    if (isItem) open.push({ start, prefix: `${key.trim()}.` });
    for (const outer of open) ends.set(outer.start, end);
  }
  return ends;
}

/** The entries among the folds: tables, and values that have a key. An item of `[[list]]` goes by its name. */
function entriesOf(items: readonly Item[], lines: readonly string[], tables: ReadonlySet<number>): Item[] {
  const counts = new Map<string, number>();
  const tableName = ({ start, end }: Item) => {
    const [, isItem, key = ''] = HEADER.exec(lines[start]!) ?? [];
    if (!isItem) return keyName(key);
    const index = counts.get(key) ?? 0;
    counts.set(key, index + 1);
    const pairs = lines.slice(start + 1, end + 1).map((text) => KEY.exec(text));
    const own = NAMING_KEYS.map((name) => pairs.find((pair) => pair?.[1]?.trim() === name)).find(Boolean);
    return own?.slice(2).find(Boolean) ?? `${keyName(key)}.${index}`;
  };
  const itemEnds = endsOfItems(
    items.filter(({ start, kind }) => kind === 'block' && tables.has(start)),
    lines,
  );
  return items.flatMap((fold) => {
    const { start, kind, closed } = fold;
    const end = (kind === 'block' && itemEnds.get(start)) || fold.end;
    if (kind === 'comment') return [];
    const name = tables.has(start) ? tableName(fold) : keyName(KEY.exec(lines[start]!)?.[1] ?? '');
    return name && end > start ? definition(start, end, kind, name, closed) : [];
  });
}

/** Each table from its header to its last value, and arrays and inline tables. */
function read(lines: readonly string[]): Item[] {
  const { code, items: quoted } = withoutQuotes(lines, QUOTES);
  const items: Item[] = [];
  const open: number[] = [];
  let table: number | undefined;
  const tables = new Set<number>();
  let last = 0;
  const endTable = () => table !== undefined && items.push(item(table, last, 'block'));
  code.forEach((text, line) => {
    if (isBlank(text)) return;
    const column = skipBlanks(text);
    if (text[column] === '[' && (open.length === 0 || SURE_HEADER.test(text))) {
      endTable();
      [table, open.length] = [line, 0];
      tables.add(line);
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
  const all = items.concat(quoted);
  return all.concat(entriesOf(all, lines, tables));
}

export const toml: Language = {
  name: 'toml',
  filetypes: { toml: '.toml Cargo.lock Pipfile' },
  commentstring: '# %s',
  read,
};
