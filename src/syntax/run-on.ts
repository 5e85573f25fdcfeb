import { isBlank, skipBlanks } from '../core/lines';

const MIN_LINES = 3;
const MAX_HEAD = 300;

const count = (text: string, chars: RegExp) => text.match(chars)?.length ?? 0;

/** Whether a statement hangs from its first line, on which nothing else starts that would fold. */
export function runsOn(lines: readonly string[], start: number, end: number): boolean {
  const indent = skipBlanks(lines[start]!);
  if (end - start + 1 < MIN_LINES || skipBlanks(lines[end]!) <= indent) return false;
  const head = lines[start]!.slice(-MAX_HEAD);
  const opensString = count(head, /`|"""|'''/g) % 2 === 1 || /<<[-~<]?['"]?[A-Z]/.test(head);
  if (opensString || count(head, /[{[]/g) > count(head, /[}\]]/g)) return false;
  const opensParenthesis = count(head, /\(/g) > count(head, /\)/g);
  for (let line = start + 1; line <= end; line++) {
    const text = lines[line]!;
    const column = skipBlanks(text);
    if (!isBlank(text) && (column <= indent || (opensParenthesis && text[column] === ')'))) return false;
  }
  return true;
}
