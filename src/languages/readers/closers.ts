import { skipBlanks } from '../../core/lines';

const CLOSING_LINE = /^\s*(?:[}\])]|end\b)/;

/** Whether the last line starts with what closes the first. */
export function endsInCloser(lines: readonly string[], start: number, end: number): boolean {
  return CLOSING_LINE.test(lines[end]!) && skipBlanks(lines[end]!) <= skipBlanks(lines[start]!);
}
