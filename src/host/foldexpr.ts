import { firstWhere } from '../core/splice';
import type { Fold } from '../core/tree';
import type { Context } from './context';

/** The 'foldexpr' result for a line. Always a string: the shared host turns 0 into null. */
export function levelAt(folds: readonly Fold[], line: number): string {
  let fold = folds[firstWhere(folds, ({ start }) => start > line) - 1];
  if (fold?.start === line) return `>${fold.level}`;
  while (fold && fold.end < line) fold = fold.parent;
  return String(fold?.level ?? 0);
}

/** Answers `rpcrequest(unobtrusive_fold#channel(), 'foldexpr', bufnr(), v:lnum)`. */
export async function foldexpr(buf: number, lnum: number, { buffers, editor }: Context): Promise<string> {
  if (!buffers.has(buf)) await editor.call('expr', 'send', buf);
  const buffer = buffers.get(buf);
  return buffer ? buffer.inTurn(() => levelAt(buffer.outline.folds, lnum - 1)) : '0';
}
