// Callouts, admonitions, `<details>` and tables: how they start, and what they are called.

/** After a quote's marker: `[!note]- Title`, of GitHub and Obsidian. */
export const CALLOUT = /\[!([^\s\]|][^\]|]{0,50})(?:\|[^\]]{0,200})?\][+-]?/y;
/** `!!! note "Title"` or `??? note`, of MkDocs and Documenter. Its body is indented. */
export const ADMONITION = /(?:!!!|\?\?\?\+?) ?([a-z][\w-]*)/iy;

const cellsOf = (row: string) =>
  row
    .trim()
    .replace(/^\||(?<!\\)\|$/g, '')
    .split(/(?<!\\)\|/);

/** Whether these are the first two rows of one of GitHub's tables. */
export function startsTable(header: string, rule: string): boolean {
  if (!rule.includes('|') || /[^-|:\s]/.test(rule)) return false;
  const cells = cellsOf(rule);
  return cells.every((cell) => /^:?-+:?$/.test(cell.trim())) && cells.length === cellsOf(header).length;
}

/** The markers of the quotes and items that a line is in. */
const MARKERS = /^(?:[\s>]|[-+*] |\d{1,9}[.)] ){0,200}/;

function summaryOf(html: string): string | undefined {
  const [, own = ''] = html.split(/<details\b/i);
  const [, summary] = own.split(/<\/?summary\b[^<>]*>/i);
  return summary
    ?.replace(/<[^<>]*>/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** The title of the box with these first lines, after its type. One without a title is known by its first words. */
export function boxTitle(lines: readonly string[]): string | undefined {
  const [first = '', ...body] = lines.map((line) => line.replace(MARKERS, ''));
  CALLOUT.lastIndex = ADMONITION.lastIndex = 0;
  const [opener, type] = CALLOUT.exec(first) ?? ADMONITION.exec(first) ?? [];
  if (!opener || !type) return summaryOf([first, ...body].join(' ')) || undefined;
  const rest = first.slice(opener.length).trim();
  const own = /^[!?]/.test(opener) && rest.endsWith('"') ? rest.slice(rest.indexOf('"') + 1, -1) : rest;
  const title = own || body.find((line) => line !== '') || '';
  const name = type[0]!.toUpperCase() + type.slice(1).toLowerCase();
  return title === '' || title === name || /^(?:```|~~~)/.test(title) ? name : `${name}: ${title}`;
}
