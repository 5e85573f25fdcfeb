import type { Range } from '../core/tree';

export interface Boundary {
  readonly line: number;
  readonly opens: boolean;
  /** Only boundaries of one name pair up. */
  readonly name?: string;
}

/** Pairs each closing boundary with the nearest open one of its name. One without a partner makes no range. */
export function pairedRanges(boundaries: readonly Boundary[], kind: string): Range[] {
  const open = new Map<string | undefined, number[]>();
  const ranges: Range[] = [];
  for (const { line, opens, name } of boundaries.toSorted((a, b) => a.line - b.line)) {
    if (opens) {
      if (!open.get(name)?.push(line)) open.set(name, [line]);
      continue;
    }
    const start = open.get(name)?.pop();
    if (start !== undefined && start < line) ranges.push({ start, end: line, kind, explicit: true });
  }
  return ranges;
}
