import { spliced } from '../core/splice';

/** Steps for the editor, in order. It keeps the bytes of all text that they do not name. */
export type Step =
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

export const insertion = (line: number, lines: readonly string[]): Step => ({
  op: 'lines',
  line,
  removed: 0,
  lines,
});

/** How many lines the steps add on or above a line. They come bottom up, and move none. */
export function growthOf(steps: readonly Step[], upTo = Infinity): number {
  const growth = (step: Step) =>
    step.op === 'lines' && step.line <= upTo ? step.lines.length - step.removed : 0;
  return steps.reduce((sum, step) => sum + growth(step), 0);
}

/** The text as the editor will have it. Lines only ever move up. */
export function afterSteps(text: readonly string[], steps: readonly Step[]): string[] {
  let lines = [...text];
  for (const step of steps) {
    if (step.op === 'lines') {
      lines = spliced(lines, step.line, step.removed, step.lines);
    } else if (step.op === 'move') {
      const moved = lines.splice(step.line, step.last - step.line + 1);
      lines = spliced(lines, step.before, 0, moved);
    } else {
      const bytes = Buffer.from(lines[step.line]!);
      lines[step.line] =
        step.prefix + bytes.toString('utf8', step.head, bytes.length - step.tail) + step.suffix;
    }
  }
  return lines;
}
