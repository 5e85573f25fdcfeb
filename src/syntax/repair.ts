// Broken code is read again without the lines that break it, so that all else folds as if they were not there.
import { CONFLICT_MARKER } from '../core/asides';
import { indentOf, isBlank, lastNonBlank } from '../core/lines';
import { indexFrom } from '../core/spans';
import { folds, type Item, moved, type Rows } from '../languages/item';
import type { Layout } from '../languages/language';
import { isBalanced } from '../languages/readers/brackets';
import { type Culprit, Search, without } from './culprits';
import type { Damage } from './damage';
import type { Grammar } from './grammars';
import { isQuoted, mend, shapeOf } from './shape';
import { Statements } from './statements';

/** A text whose tree has harmful errors, with the items of that tree in order. */
export interface Broken {
  readonly grammar: Grammar;
  readonly lines: readonly string[];
  readonly items: readonly Item[];
  readonly damage: Damage;
}

/** What a language hides, merge conflicts and half-typed lines are taken out one after the other. */
export const MAX_REPAIRS = 3;

export type Reread = (lines: readonly string[]) => Promise<readonly Item[]>;

/** Reads lines on their own. */
interface Pieces {
  read(grammar: Grammar, lines: readonly string[]): Promise<{ readonly items: readonly Item[] }>;
  parses(grammar: Grammar, lines: readonly string[]): Promise<boolean>;
}

/** Lines that the parser is spared, and what folds in them. */
interface Omission extends Rows {
  /** A line that is indented as they should be. */
  readonly model: string;
  readonly items: readonly Item[];
}

/** Of each merge conflict, all but the first side. */
async function conflicts({ grammar, lines }: Broken, pieces: Pieces): Promise<Omission[]> {
  const omissions: Omission[] = [];
  let markers: number[] = [];
  for (const [line, text] of lines.entries()) {
    if (!CONFLICT_MARKER.test(text)) continue;
    if (text[0] === '<') markers = [line];
    else if (markers.length > 0) markers.push(line);
    if (text[0] !== '>' || markers.length === 0) continue;
    const model =
      lines.slice(markers[0], line).find((text) => !isBlank(text) && !CONFLICT_MARKER.test(text)) ?? '';
    for (const [index, first] of markers.entries()) {
      const last = index === 0 ? first : (markers[index + 1] ?? first + 1) - 1;
      const side = last > first ? await pieces.read(grammar, lines.slice(first + 1, last + 1)) : undefined;
      omissions.push({ first, last, model, items: side?.items.map((item) => moved(item, first + 1)) ?? [] });
    }
    markers = [];
  }
  return omissions;
}

/** The runs of statements that the damage touches. */
function damagedRuns(statements: readonly Rows[], nodes: readonly Rows[]): Rows[][] {
  const runs: Rows[][] = [];
  let node = 0;
  for (const statement of statements) {
    while ((nodes[node]?.last ?? Infinity) < statement.first) node++;
    if ((nodes[node]?.first ?? Infinity) > statement.last) continue;
    const run = runs.at(-1);
    if (run && run.at(-1)!.last === statement.first - 1) run.push(statement);
    else runs.push([statement]);
  }
  return runs;
}

/** Whether a statement only opens or closes a namespace whose content is not indented. */
function isNamespaceEdge({ first, last }: Rows, lines: readonly string[], { namespaces }: Layout): boolean {
  if (!namespaces || last > first + 1) return false;
  return lines[first]!.startsWith('}') || namespaces.opener.test(lines.slice(first, last + 1).join(' '));
}

async function culpritsOf(
  { grammar, lines }: Broken,
  damaged: readonly Rows[],
  statements: Statements,
  pieces: Pieces,
) {
  const layout = grammar.rules?.layout ?? {};
  const parses = async (some: readonly string[]) =>
    layout.macros ? isBalanced(some) : pieces.parses(grammar, some);
  const outermost = statements.in({ first: 0, last: lines.length - 1 });
  const edges = outermost.filter((rows) => isNamespaceEdge(statements.trimmed(rows), lines, layout));
  const search = new Search(without(lines, edges), statements, parses, layout.filler);
  const culprits: Culprit[][] = [];
  for (const run of damagedRuns(outermost, damaged)) culprits.push(await search.among(run, outermost));
  return culprits.flat();
}

/** A culprit with the folds that its indentation gives. */
function omissionOf(
  { first, last, limit }: Culprit,
  items: readonly Item[],
  shape: readonly string[],
): Omission {
  // A block that ends by indentation has no fold if the culprit is all that it holds.
  const above = lastNonBlank(shape, 0, Math.max(first - 1, 0));
  const isFirstOfBody = indentOf(shape[above]!, 8) < indentOf(shape[first]!, 8);
  const rows = { first: isFirstOfBody ? above : first, last: limit };
  const raw = items.slice(indexFrom(items, rows.first), indexFrom(items, limit + 1));
  const own = mend(raw, shape, rows).filter(({ start }) => start <= last);
  return {
    first,
    last,
    model: shape[first]!,
    items: own.map((item) => ({ ...item, end: Math.min(item.end, limit) })),
  };
}

async function halfTyped(broken: Broken, pieces: Pieces): Promise<Omission[]> {
  const { grammar, lines, items, damage } = broken;
  const { layout, commentstring = '//' } = grammar.rules ?? {};
  const isUnbalanced = ({ first, last }: Rows) => !isBalanced(lines.slice(first, last + 1));
  const nodes = layout?.macros ? damage.nodes.filter(isUnbalanced) : damage.nodes;
  if (nodes.length === 0) return [];
  const shape = shapeOf(lines, items, layout);
  // If the strings that the parser saw lead nowhere, a stray quote may have turned them inside out.
  const unquoted = items.filter(
    (item) => !isQuoted(item, lines) || item.end < damage.all.first || item.start > damage.all.last,
  );
  for (const trusted of unquoted.length < items.length ? [items, unquoted] : [items]) {
    const statements = new Statements(shape, trusted, commentstring.split(' ')[0]!);
    const culprits = await culpritsOf(broken, nodes, statements, pieces);
    if (culprits.length > 0) return culprits.map((culprit) => omissionOf(culprit, trusted, shape));
  }
  return [];
}

/** Lets what ends by indentation take in the omitted lines that are indented under it. */
function extended(items: readonly Item[], omissions: readonly Omission[], lines: readonly string[]): Item[] {
  const after = new Map<number, Omission>();
  for (const omission of omissions)
    after.set(lastNonBlank(lines, 0, Math.max(omission.first - 1, 0)), omission);
  return items.map((item) => {
    if (item.closed || item.defines?.closed || item.isString || item.isLead) return item;
    let { end } = item;
    for (let next = after.get(end); next && next.last > end; next = after.get(end)) {
      if (indentOf(next.model, 8) <= indentOf(lines[item.start]!, 8)) break;
      end = next.last;
    }
    return end === item.end ? item : { ...item, end };
  });
}

/** The items of a broken text, if it has lines to blame. `read` gives those of the text without them. */
export async function repair(broken: Broken, pieces: Pieces, read: Reread): Promise<Item[] | undefined> {
  const hidden = broken.grammar.rules?.layout?.hide?.(broken.lines);
  if (hidden?.items.length) return (await read(hidden.code)).concat(hidden.items);
  let omissions = await conflicts(broken, pieces);
  if (omissions.length === 0) omissions = await halfTyped(broken, pieces);
  if (omissions.length === 0) return undefined;
  const rest = extended(await read(without(broken.lines, omissions)), omissions, broken.lines);
  const keyOf = (item: Item) => item.start * 2 + Number(folds(item));
  const taken = new Set(rest.map(keyOf));
  return rest.concat(omissions.flatMap(({ items }) => items).filter((item) => !taken.has(keyOf(item))));
}
