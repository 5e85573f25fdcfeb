// Code as its indentation cuts it: statements, and the bodies inside them.
import { indentOf, isBlank, skipBlanks } from '../core/lines';
import type { Item, Rows } from '../languages/item';
import { CONTINUATION } from './shape';

/** The depth of a line that holds no code. */
const NO_CODE = -1;
/** The depth of a line inside a string. */
const QUOTED = Infinity;
const GOES_ON =
  /^(?:[.?|&+;]|[\w*|"' .-]{0,80}\)|(?:case|default)\b.{0,200}(?::|[-=]>)|(?:when|then|where|extends|implements|throws)\b|(?:private|protected|public)$)/;
const CLOSER = /^\s*(?:\}|end\b)/;
/** The end of a wrapped head, which may be indented as the body is. */
const HEAD_END = /^\s*(?:\)|(?:extends|implements|throws|permits) )/;
const UNFINISHED = /(?:[,\\]|&&|\|\|)$/;

const ANNOTATION = /^(?:@[\w.]+(?:\(.*\))?|#\[.*\])$/;

function startsStatement(text: string, previous: string, hasOpenBrace: boolean): boolean {
  if (text[0] === '}') return !hasOpenBrace;
  if (text[0] === '{') return /[;}]$|\},$/.test(previous);
  return !CONTINUATION.test(text) && !GOES_ON.test(text) && !ANNOTATION.test(previous);
}

function depthOf(text: string, leader: string): number {
  const column = skipBlanks(text);
  if (column === text.length || text.startsWith(leader, column)) return NO_CODE;
  // The dash of a YAML item counts as indentation.
  return indentOf(text, 8) + (text.startsWith('- ', column) ? 1 : 0);
}

export class Statements {
  private readonly depths: number[];

  /** `items` tell the strings and comments, and `leader` the comments that the parser did not reach. */
  constructor(
    private readonly shape: readonly string[],
    items: readonly Item[],
    leader: string,
  ) {
    this.depths = shape.map((text) => depthOf(text, leader));
    for (const { start, end, isString, isLead, kind } of items) {
      if (isString) this.depths.fill(QUOTED, start + 1, end + 1);
      else if (isLead && kind === 'comment') this.depths[start] = NO_CODE;
    }
  }

  /** The statements that make up the rows. Blank lines and comments go with the one above. */
  in(rows: Rows): Rows[] {
    const level = this.levelOf(rows);
    const starts = [rows.first];
    let previous = '';
    let hasOpenBrace = false;
    for (let line = rows.first; line <= rows.last; line++) {
      const depth = this.depths[line]!;
      if (depth === NO_CODE) continue;
      const text = this.shape[line]!.trim();
      if (depth === level) {
        if (previous && startsStatement(text, previous, hasOpenBrace)) starts.push(line);
        hasOpenBrace &&= text[0] !== '}' && starts.at(-1) !== line;
      }
      hasOpenBrace ||= depth !== QUOTED && text.lastIndexOf('{') > text.lastIndexOf('}');
      previous = text || previous;
    }
    return starts.map((first, index) => ({ first, last: (starts[index + 1] ?? rows.last + 1) - 1 }));
  }

  /** The runs of deeper lines in a statement. The rest of a wrapped head is one of its own. */
  bodiesOf(statement: Rows): Rows[] {
    const { depths, shape } = this;
    const level = this.levelOf(statement);
    const bodies: Rows[] = [];
    for (let first = statement.first; first <= statement.last; first++) {
      if (depths[first]! <= level || depths[first] === QUOTED) continue;
      let last = first;
      while (last < statement.last && depths[last + 1] !== level) last++;
      let start = depths.indexOf(this.levelOf({ first, last }), first);
      while (start <= last && (UNFINISHED.test(shape[start - 1] ?? '') || HEAD_END.test(shape[start]!)))
        start++;
      if (start > first) bodies.push({ first, last: start - 1 });
      if (start <= last) bodies.push({ first: start, last });
      first = last;
    }
    return bodies;
  }

  /** The lines of a statement that are in none of its bodies. */
  ownLines(statement: Rows): number[] {
    const level = this.levelOf(statement);
    const own: number[] = [];
    for (let line = statement.first; line <= statement.last; line++)
      if (this.depths[line] === level) own.push(line);
    return own;
  }

  /** Whether the first line of a statement stands too far out, in the midst of an inner body of the one before. */
  interrupts(earlier: Rows, later: Rows): boolean {
    const { first } = this.trimmed(later);
    const next = this.trimmed({ first: first + 1, last: later.last }).first;
    if (next > later.last || this.depths[next] === QUOTED) return false;
    const level = this.depths[first]!;
    const depth = this.depths[next]! + (CLOSER.test(this.shape[next]!) ? 1 : 0);
    return this.depths.slice(earlier.first, first).some((other) => other > level && other < depth);
  }

  /** Whether a string reaches out of the statement's indentation, as one does that was left open. */
  hasLooseString(statement: Rows): boolean {
    const level = this.levelOf(statement);
    return this.shape
      .slice(statement.first, statement.last + 1)
      .some(
        (text, index) =>
          this.depths[statement.first + index] === QUOTED && !isBlank(text) && indentOf(text, 8) <= level,
      );
  }

  isCode(line: number): boolean {
    return this.depths[line] !== NO_CODE;
  }

  /** The rows from their first line of code to their last. */
  trimmed({ first, last }: Rows): Rows {
    while (last > first && !this.isCode(last)) last--;
    while (first < last && !this.isCode(first)) first++;
    return { first, last };
  }

  private levelOf({ first, last }: Rows): number {
    let level = QUOTED;
    for (let line = first; line <= last; line++)
      if (this.depths[line] !== NO_CODE) level = Math.min(level, this.depths[line]!);
    return level;
  }
}
