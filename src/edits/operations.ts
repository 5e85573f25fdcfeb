import { spliced } from '../core/splice';

/** Operations for the editor, in order. It keeps the bytes of all text that they do not name. */
export type Operation =
  | {
      readonly op: 'lines';
      readonly line: number;
      readonly removed: number;
      readonly lines: readonly string[];
      /** The lines are the register's from this one on. The editor takes its own, whose bytes need not be UTF-8. */
      readonly registerLine?: number;
    }
  | {
      readonly op: 'ends';
      readonly line: number;
      readonly head: number;
      readonly prefix: string;
      readonly tail: number;
      readonly suffix: string;
    }
  | { readonly op: 'move'; readonly line: number; readonly last: number; readonly before: number };

export const insertion = (line: number, lines: readonly string[]): Operation => ({
  op: 'lines',
  line,
  removed: 0,
  lines,
});

/** How many lines the operations add on or above a line. They come bottom up, and move none. */
export function growthOf(operations: readonly Operation[], upTo = Infinity): number {
  const growth = (operation: Operation) =>
    operation.op === 'lines' && operation.line <= upTo ? operation.lines.length - operation.removed : 0;
  return operations.reduce((sum, operation) => sum + growth(operation), 0);
}

/** The text as the editor will have it. */
export function afterOperations(text: readonly string[], operations: readonly Operation[]): string[] {
  let lines = [...text];
  for (const operation of operations) {
    if (operation.op === 'lines') {
      lines = spliced(lines, operation.line, operation.removed, operation.lines);
    } else if (operation.op === 'move') {
      const moved = lines.splice(operation.line, operation.last - operation.line + 1);
      const gone = operation.before > operation.line ? moved.length : 0;
      lines = spliced(lines, operation.before - gone, 0, moved);
    } else {
      const bytes = Buffer.from(lines[operation.line]!);
      lines[operation.line] =
        operation.prefix +
        bytes.toString('utf8', operation.head, bytes.length - operation.tail) +
        operation.suffix;
    }
  }
  return lines;
}
