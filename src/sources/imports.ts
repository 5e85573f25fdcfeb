import { commentStyles } from '../core/comments';
import { skipBlanks } from '../core/lines';
import type { BlockReader } from '../core/scan';
import type { Source, SourceInput } from '../core/source';

interface Statement {
  readonly line: number;
  readonly end: number;
  /** How many things it imports. */
  readonly items: number;
}

const IMPORT = /^import(?=\s+[^\s=]|[{"'*])/;
const INCLUDE = /^(?:#\s*(?:include|import)\b|import\s|using\s+namespace\s)/;
const SCRIPT =
  /^(?:import(?=\s+[^\s=(]|[{"'*])|export\s+(?:\*|\{[^}]*\}).*\bfrom\s|(?:const|let|var)\s[^=]+=\s*require\(|require\()/;
const SPELLINGS: readonly (readonly [string, RegExp])[] = [
  ['c cpp objc objcpp cuda', INCLUDE],
  ['javascript javascriptreact typescript typescriptreact vue svelte astro', SCRIPT],
  ['python', /^(?:import\s|from\s+\S+\s+import\b)/],
  ['rust', /^(?:pub(?:\([^)]*\))?\s+)?(?:use|extern\s+crate)\s/],
  ['cs', /^(?:global\s+)?using\s+(?:static\s+)?[\w.]+\s*(?:=[^(]*)?;/],
  ['php perl', /^(?:use\s+[\w\\]|(?:require|include)(?:_once)?\b)/],
  ['ruby', /^require(?:_relative)?\b/],
  ['lua', /^(?:local\s[^=]+=\s*)?require\b/],
  ['elixir', /^(?:import|alias|require|use)\s/],
  ['css scss less sass', /^@(?:import|use|forward)\b/],
  ['sh bash zsh', /^(?:source|\.)\s/],
  ['r', /^(?:library|require)\(/],
  ['zig', /^(?:pub\s+)?const\s[^=]+=\s*@import\(/],
  ['swift', /^(?:@\w+\s+)?import\s/],
  ['go java kotlin scala groovy dart haskell elm gleam julia nim d proto', IMPORT],
];

function bracketDepth(text: string): number {
  return (text.match(/[{([]/g)?.length ?? 0) - (text.match(/[})\]]/g)?.length ?? 0);
}

/** A statement goes on while a bracket is open, but only over indented lines: it may be half typed. */
function statementReader(spelling: RegExp, filetype: string): BlockReader<Statement> {
  return (lines, line, findings) => {
    const column = skipBlanks(lines[line]!);
    if (!spelling.test(lines[line]!.slice(column, column + 300))) return line + 1;
    let end = line;
    let depth = bracketDepth(lines[line]!);
    const hangs = (next: number) => /^(elm|haskell)$/.test(filetype) && /^\s+\S/.test(lines[next]!);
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
    const paths =
      filetype === 'go' ? lines.slice(line, end + 1).filter((text) => text.includes('"')).length : 1;
    findings.add({ line, end, items: paths });
    return end + 1;
  };
}

/** The import statements, in strings too. */
export function importStatements({ scan, settings: { filetype } }: SourceInput): readonly Statement[] {
  const spelling = SPELLINGS.find(([filetypes]) =>
    filetypes.split(' ').includes(filetype.split('.')[0]!),
  )?.[1];
  return spelling ? scan('imports', statementReader(spelling, filetype)) : [];
}

/** Runs of import statements, with the blank and comment lines between them. */
export const imports: Source = (input) => {
  const leaders = commentStyles(input.settings.commentstring).flatMap(({ leader }) =>
    leader === '/*' ? [leader, '*'] : leader,
  );
  const onlyCommentsBetween = (after: number, before: number) => {
    for (let line = after + 1; line < before; line++) {
      const text = input.lines[line]!.trimStart();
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
