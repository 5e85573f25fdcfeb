// A user's `folds.scm`, with the predicates and directives that Neovim adds to tree-sitter's.
import type { Language, Node, Point, Query, QueryMatch, QueryPredicate, Tree } from 'web-tree-sitter';
import { causeOf } from '../core/errors';
import { readRegular } from '../files/read';
import type { Item } from '../languages/item';
import { luaMatcher } from './lua-pattern';

type Extent = readonly [start: Point, end: Point];
type Adjust = (node: Node) => Extent;

/** What a pattern's predicates ask of a match, and how its directives move the captures, by their name. */
interface Rules {
  readonly tests: ((match: QueryMatch) => boolean)[];
  readonly adjust: Map<string, Adjust>;
}

/** `#match?` runs JavaScript's regexes, which would read these of Vim's otherwise. */
const VIM_REGEX = /#(?:any-)?(?:not-)?match\? +@[\w.-]+ +"[^"\n]{0,200}?(\\\\[vVmMcCahlz]|\{-|%\()/;

function hasAncestor(node: Node, types: readonly string[]): boolean {
  for (let above = node.parent; above; above = above.parent) if (types.includes(above.type)) return true;
  return false;
}

/** By name, whether a predicate holds for a capture's nodes, given its other arguments. */
const PREDICATES: Readonly<Record<string, (args: string[]) => (nodes: Node[]) => boolean>> = {
  'lua-match?': ([pattern = '']) => {
    const matches = luaMatcher(pattern);
    return (nodes) => nodes.every(({ text }) => matches(text));
  },
  'any-lua-match?': ([pattern = '']) => {
    const matches = luaMatcher(pattern);
    return (nodes) => nodes.some(({ text }) => matches(text));
  },
  'contains?': (parts) => (nodes) => nodes.every(({ text }) => parts.every((part) => text.includes(part))),
  'any-contains?': (parts) => (nodes) => nodes.some(({ text }) => parts.some((part) => text.includes(part))),
  'has-parent?': (types) => (nodes) => nodes.some(({ parent }) => types.includes(parent?.type ?? '')),
  'has-ancestor?': (types) => (nodes) => nodes.some((node) => hasAncestor(node, types)),
};

const whole: Adjust = (node) => [node.startPosition, node.endPosition];

/** By name, where a directive puts a node's ends. Only rows count, and whether the end is in column 0. */
const DIRECTIVES: Readonly<Record<string, (args: string[]) => Adjust>> = {
  'offset!': (args) => (node) => {
    const moved = ({ row, column }: Point, at: number) => ({
      row: row + Number(args[at] ?? 0),
      column: column + Number(args[at + 1] ?? 0),
    });
    return [moved(node.startPosition, 0), moved(node.endPosition, 2)];
  },
  'trim!': (args) => (node) => {
    const lines = node.text.split('\n');
    const [first, last] = [
      lines.findIndex((line) => line.trim()),
      lines.findLastIndex((line) => line.trim()),
    ];
    const { row } = node.startPosition;
    return [
      args[0] === '1' ? { row: row + first, column: 0 } : node.startPosition,
      args.length === 0 || args[2] === '1' ? { row: row + last, column: Infinity } : node.endPosition,
    ];
  },
};

const nodesOf = ({ captures }: QueryMatch, name: string) =>
  captures.filter((capture) => capture.name === name).map(({ node }) => node);

function rulesOf(predicates: readonly QueryPredicate[]): Rules {
  const rules: Rules = { tests: [], adjust: new Map() };
  for (const { operator, operands } of predicates) {
    const negated = operator.startsWith('not-');
    const [predicate, directive] = [PREDICATES[operator.slice(negated ? 4 : 0)], DIRECTIVES[operator]];
    const [capture, ...rest] = operands;
    const args = rest.map((operand) => (operand.type === 'string' ? operand.value : ''));
    if (!predicate && !directive) throw new Error(`#${operator} is not supported`);
    if (capture?.type !== 'capture') throw new Error(`#${operator} takes a capture first`);
    if (directive) rules.adjust.set(capture.name, directive(args));
    const holds = predicate?.(args);
    if (!holds) continue;
    rules.tests.push((match) => {
      const nodes = nodesOf(match, capture.name);
      return (nodes.length === 0 || holds(nodes)) !== negated;
    });
  }
  return rules;
}

/** An adjustment that leaves no text is skipped. */
function extentOf(node: Node, adjust: Adjust): Extent {
  const [start, end] = adjust(node);
  const isValid = start.row < end.row || (start.row === end.row && start.column <= end.column);
  return isValid ? [start, end] : whole(node);
}

export class FoldQuery {
  private readonly query: Query;
  private readonly rules: readonly Rules[];

  /** Throws an error that names the file. */
  constructor(compile: typeof Query, language: Language, file: string) {
    const source = readRegular(file).toString();
    try {
      const vimOnly = VIM_REGEX.exec(source.replace(/^[ \t]*;.*/gm, ''))?.[1];
      if (vimOnly) throw new Error(`#match? does not support Vim's ${vimOnly}; use #lua-match?`);
      this.query = new compile(language, source);
      this.rules = this.query.predicates.map(rulesOf);
    } catch (error) {
      const { index } = error as { index?: number };
      const line = index === undefined ? '' : `:${source.slice(0, index).split('\n').length}`;
      const cause = causeOf(error).replace(/^Bad (node|field) name/, 'this grammar has no $1');
      throw new Error(`${file}${line}: ${cause}`);
    }
  }

  /** What it captures as `@fold` or `@fold.{kind}`. The nodes of `(comment)+ @fold` are one fold. */
  items(tree: Tree, lineCount: number): Item[] {
    return this.query.matches(tree.rootNode).flatMap((match) => {
      const { tests, adjust } = this.rules[match.patternIndex]!;
      if (!tests.every((test) => test(match))) return [];
      const names = [...new Set(match.captures.map(({ name }) => name))];
      return names
        .filter((name) => name.split('.')[0] === 'fold')
        .map((name) => {
          const extents = nodesOf(match, name).map((node) => extentOf(node, adjust.get(name) ?? whole));
          const { row, column } = extents.at(-1)![1];
          const start = Math.max(extents[0]![0].row, 0);
          const end = Math.min(row - (column === 0 ? 1 : 0), lineCount - 1);
          return { from: start, reach: end, start, end, kind: name.split('.')[1] ?? 'block' };
        });
    });
  }
}
