import { isBlank, skipBlanks } from '../core/lines';
import { definition, type Item, item } from './item';
import type { Language } from './language';
import { type Quote, withoutQuotes } from './readers/quotes';

const QUOTES: readonly Quote[] = [
  { kind: 'comment', opener: /--|#(?<=^#)(?=\s|$)/, closer: /$/ },
  { kind: 'comment', opener: /\/\*/, closer: /\*\//, multiline: true },
  // Dialects differ on whether a backslash escapes, so what follows the quote decides.
  { kind: 'string', opener: /'/, closer: /(?<!\\)'|'(?=$|[,);|']|\s+(?:$|[^a-z]))/, multiline: true },
  { kind: 'string', opener: /["`]/ },
  { kind: 'string', opener: /\$(?<=(?:^|\bas\s|\bdo\s|[(,])\s*\$)(?:[a-z_]\w*)?\$/, multiline: true },
];
const BEGIN = String.raw`\bbegin\b(?!\s*(?:;|tran|work|deferred|immediate|exclusive|isolation|read))`;
const TOKEN = new RegExp(
  String.raw`[;()]|\$\$|\/\/|${BEGIN}|\bcase\b|\bend\b(?:\s+case\b|(?!\s+(?:if|loop|while|repeat|for)\b))`,
  'gi',
);
/** Lines of a client's own, which end a statement and start none. */
const SEPARATOR = /^\s*(?:go|\/)\s*$|^\s*(?:delimiter\s|\\[a-z.])/i;
/** After a blank line these start a statement, though the last one lacks its semicolon. */
const SURE_START = /^(?:create|alter|drop|grant)\b/i;
const ROUTINE =
  /^\s*(?:create|alter)\s+(?:[^\s(]+\s+){0,3}?(?:function|proc(?:edure)?|trigger)\s+(?:if not exists\s+)?([^\s(]+)/i;

/** Statements, those within `BEGIN` and `END` too, and parentheses whose closer starts a line. */
function read(lines: readonly string[]): Item[] {
  const { code, items: quoted } = withoutQuotes(lines, QUOTES);
  const items: Item[] = [];
  /** The open brackets, each with the statement that it interrupts. */
  const open: { line: number; token: string; statement?: number }[] = [];
  let statement: number | undefined;
  const endStatement = (end: number) => {
    if (statement !== undefined && statement <= end) {
      const name = ROUTINE.exec(lines[statement]!)?.[1];
      const closed = /^\s*(?:\)|end\b)/i.test(code[end]!);
      if (statement < end) items.push(item(statement, end, name ? 'function' : 'block', name, closed));
      if (name) items.push(definition(statement, end, 'function', name, closed));
    }
    statement = undefined;
  };
  const endAll = (end: number) => {
    statement = open[0]?.statement ?? statement;
    open.length = 0;
    endStatement(end);
  };

  let last = 0;
  for (const [line, text] of code.entries()) {
    if (isBlank(text)) continue;
    if (SEPARATOR.test(text)) {
      endAll(last);
      continue;
    }
    if (SURE_START.test(text) && isBlank(lines[line - 1] ?? '') && open.at(-1)?.token !== 'begin')
      endAll(last);
    statement ??= line;
    for (const { 0: word, index } of text.matchAll(TOKEN)) {
      const token = word.toLowerCase();
      if (token === '(' || token === 'case' || token === 'begin') {
        open.push({ line, token, statement: statement ?? line });
        if (token === 'begin') statement = undefined;
      } else if (token === ')' || token.startsWith('end')) {
        if (open.length === 0 || (token === ')') !== (open.at(-1)!.token === '(')) continue;
        const opener = open.pop()!;
        if (index === skipBlanks(text) && opener.line < line)
          items.push(item(opener.line, line, 'block', undefined, true));
        statement = opener.statement;
      } else {
        // No parenthesis holds a whole statement, so one that is open is half typed.
        while (open.at(-1)?.token === '(') open.pop();
        endStatement(line);
      }
    }
    last = line;
  }
  endAll(last);
  return items.concat(quoted);
}

export const sql: Language = {
  name: 'sql',
  filetypes: { sql: '.sql', mysql: '', plsql: '', pgsql: '' },
  commentstring: '-- %s',
  leaders: '-- /*',
  read,
};
