import { isBlank } from '../core/lines';
import { type Item, item } from './item';
import type { Language } from './language';

const COMMENT = /^\s*#/;
const STAGE = /^\s*FROM\s/i;
const HEREDOC = /(?<!<)<<-?["']?([A-Za-z_]\w*)/g;

/** Each stage from its `FROM` to its last instruction, and instructions of several lines. */
function read(lines: readonly string[]): Item[] {
  const escapeChar = lines.slice(0, 3).some((text) => /^#\s*escape\s*=\s*`/i.test(text)) ? '`' : '\\';
  const lastLineOf = new Map(lines.map((text, line) => [text.trim(), line]));
  const items: Item[] = [];
  let stage: number | undefined;
  let last = 0;
  const endStage = () => stage !== undefined && items.push(item(stage, last, 'block'));
  let instruction: { start: number; heredocs: string[] } | undefined;
  for (let line = 0; line < lines.length; line++) {
    const text = lines[line]!;
    if (COMMENT.test(text)) items.push(item(line, line, 'comment'));
    if (COMMENT.test(text) || isBlank(text)) continue;
    if (!instruction && STAGE.test(text)) {
      endStage();
      stage = line;
    }
    instruction ??= { start: line, heredocs: [] };
    for (const [, word] of text.matchAll(HEREDOC)) instruction.heredocs.push(word!);
    last = line;
    if (text.trimEnd().endsWith(escapeChar) && line + 1 < lines.length) continue;
    for (const word of instruction.heredocs) {
      // A heredoc without its end is half typed, or a shift.
      if ((lastLineOf.get(word) ?? 0) <= line) continue;
      do line++;
      while (lines[line]!.trim() !== word);
    }
    items.push(item(instruction.start, line, 'block'), item(last, line, 'string'));
    [last, instruction] = [line, undefined];
  }
  endStage();
  return items;
}

export const dockerfile: Language = {
  name: 'dockerfile',
  filetypes: { dockerfile: '.dockerfile Dockerfile Containerfile' },
  fences: 'docker',
  commentstring: '# %s',
  read,
};
