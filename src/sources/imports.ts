import { commentStyles } from '../core/comments';
import { skipBlanks } from '../core/lines';
import type { BlockReader } from '../core/scan';
import type { Source, SourceInput } from '../core/source';
import { languageOf } from '../languages';
import type { Imports } from '../languages/language';
import { landmarks } from './landmarks';

interface Statement {
  readonly line: number;
  readonly end: number;
  /** How many things it imports. */
  readonly items: number;
}

function bracketDepth(text: string): number {
  return (text.match(/[{([]/g)?.length ?? 0) - (text.match(/[})\]]/g)?.length ?? 0);
}

/** What opens after a module's quoted name holds arguments, as in `require('a').setup({`. */
function opensAfterModule(text: string): boolean {
  const name = /'[^']*'|"[^"]*"/.exec(text.slice(0, 300));
  return name !== null && /[{([]/.test(text.slice(name.index + name[0].length));
}

/** A statement goes on while a bracket is open, but only over indented lines: it may be half typed. */
function statementReader(spelling: Imports): BlockReader<Statement> {
  return (lines, line, findings) => {
    const column = skipBlanks(lines[line]!);
    if (!spelling.start.test(lines[line]!.slice(column, column + 300))) return line + 1;
    let end = line;
    let depth = bracketDepth(lines[line]!);
    if (depth > 0 && opensAfterModule(lines[line]!)) return line + 1;
    const hangs = (next: number) => spelling.hangs && /^\s+\S/.test(lines[next]!);
    for (
      let next = line + 1;
      next < lines.length && (depth > 0 || lines[end]!.endsWith('\\') || hangs(next));
      next++
    ) {
      const text = lines[next]!;
      const indent = skipBlanks(text);
      if (indent === text.length) {
        findings.lookedAhead();
        continue;
      }
      if (indent <= column && !'})]'.includes(text[indent]!)) break;
      [end, depth] = [next, depth + bracketDepth(text)];
    }
    const entries = lines.slice(line, end + 1).filter((text) => spelling.entry?.test(text));
    findings.add({ line, end, items: spelling.entry ? entries.length : 1 });
    return end + 1;
  };
}

/** The import statements, in strings too. */
export function importStatements({ scan, settings: { filetype } }: SourceInput): readonly Statement[] {
  const spelling = languageOf(filetype)?.imports;
  return spelling ? scan('imports', statementReader(spelling)) : [];
}

/** Runs of import statements, with the blank and comment lines between them, but no heading or marker. */
export const imports: Source = (input) => {
  const leaders = commentStyles(input.settings.commentstring).flatMap(({ leader }) =>
    leader === '/*' ? [leader, '*'] : leader,
  );
  const headings = landmarks(input);
  const onlyCommentsBetween = (after: number, before: number) => {
    for (let line = after + 1; line < before; line++) {
      const text = input.lines[line]!.trimStart();
      if (headings.has(line)) return false;
      if (text !== '' && !leaders.some((leader) => text.startsWith(leader))) return false;
    }
    return true;
  };
  const runs: { start: number; end: number; kind: string; items: number }[] = [];
  for (const { line, end, items } of importStatements(input)) {
    if (input.syntax?.inString(line)) continue;
    const run = runs.at(-1);
    if (run && onlyCommentsBetween(run.end, line)) Object.assign(run, { end, items: run.items + items });
    else runs.push({ start: line, end, kind: 'imports', items });
  }
  return { ranges: runs.filter((run) => run.end > run.start) };
};
