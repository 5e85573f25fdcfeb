import { skipBlanks } from '../core/lines';
import type { FoldFacts, Piece } from './facts';
import type { EditedLine } from './line';

const MAX_KEYS = 3;
const MAX_VALUE_LENGTH = 26;
const MEMBER = /^(\s*(?:"(?:\\.|[^"\\])*"|\w+))(\s*:\s*)("(?:\\.|[^"\\])*"|[\w.+-]+)?/;

/**
 * The first keys of the object that opens at the end of `row`, and whether they are all of them. An object
 * without a name is known by its values, so it shows the short ones too.
 */
export function firstKeys(
  row: number,
  lineAt: (row: number) => EditedLine,
  { lines, count }: FoldFacts,
): { pieces: Piece[]; complete: boolean } {
  const isNamed = MEMBER.test(lines[row]!);
  const all = lines.flatMap((line, at) => {
    const match = at > row && MEMBER.exec(line);
    return match ? { at, indent: skipBlanks(line), match } : [];
  });
  const members = all.filter(({ indent }) => indent === all[0]!.indent);
  const complete = members.length > 0 && members.length <= MAX_KEYS && count <= lines.length;
  const pieces = members
    .slice(0, MAX_KEYS)
    .flatMap(({ at, indent, match: [member, key, colon, value] }, index) => {
      const upTo = (end: number) => lineAt(at).pieces(indent, end);
      const entry =
        value !== undefined && value.length <= MAX_VALUE_LENGTH
          ? upTo(member.length)
          : [...upTo(key!.length + colon!.length), { text: ' ...' }];
      const comma = complete && index === members.length - 1 ? '' : ',';
      return [{ text: ' ' }, ...(isNamed ? upTo(key!.length) : entry), { text: comma }];
    });
  return { pieces, complete };
}

export const isJson = (filetype: string) => filetype.startsWith('json');

const TOKEN = /"(?:\\.|[^"\\])*"?|\/\/.*|\/\*|\*\/|[[\]{},]|[^\s"[\]{},/*]+/g;

/** How many items the array has that opens at the end of line `start`, if it closes by line `end`. */
export function itemCount(lines: readonly string[], start: number, end: number): number | undefined {
  if (!lines[start]?.trimEnd().endsWith('[')) return undefined;
  let [count, depth, awaitsItem, inComment] = [0, 0, true, false];
  for (let line = start + 1; line <= end; line++) {
    for (const token of lines[line]?.match(TOKEN) ?? []) {
      if (inComment || token[0] === '/') inComment = token === '/*' || (inComment && token !== '*/');
      else if (token === ']' || token === '}') depth--;
      else {
        if (depth === 0 && awaitsItem && token !== ',') count++;
        if (depth === 0) awaitsItem = token === ',';
        if (token === '[' || token === '{') depth++;
      }
      if (depth < 0) return count;
    }
  }
  return undefined;
}

/** Whether the fold starts with a bare bracket that is to be shown, in place of its first words. */
export function isNameless({ lines: [first = '', second = ''], items }: FoldFacts): boolean {
  if (!/^\s*[[{(]+\s*$/.test(first)) return false;
  return items !== undefined || first.includes('{') || /^\s*[[{]\s*$/.test(second);
}
