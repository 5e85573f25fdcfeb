import { type Item, item, type ParserInput } from './item';
import type { Language } from './language';

const HEREDOC = /(?<!<)<<-? ?(?:\\?([A-Za-z_][\w-]{0,80})|'([^']{1,80})'|"([^"]{1,80})")/g;

/** The grammar loses a heredoc whose command ends before its line does, as in `cat <<END; exit`. */
function heredocsInMidLine(lines: readonly string[]): ParserInput {
  const code = lines.slice();
  const items: Item[] = [];
  const lastLineOf = new Map(lines.map((text, line) => [text.trim(), line]));
  for (let start = 0; start < lines.length; start++) {
    const text = lines[start]!;
    const heredocs = text.includes('<<') && !/^\s*#/.test(text) ? [...text.matchAll(HEREDOC)] : [];
    let end = start;
    for (const heredoc of heredocs) {
      const word = heredoc.slice(1).find(Boolean)!;
      // One without its end is half typed, or a shift.
      if ((lastLineOf.get(word) ?? 0) <= end) break;
      for (end++; lines[end]!.trim() !== word; ) end++;
    }
    if (end === start) continue;
    if (heredocs.length > 1 || /[;)]|[{(]$/.test(text.slice(heredocs[0]!.index))) {
      code.fill('', start, end + 1)[start] = text.replace(HEREDOC, '<x');
      items.push(item(start, end, 'string'));
    }
    start = end;
  }
  return { code, items };
}

export const bash: Language = {
  name: 'bash',
  filetypes: { sh: '.sh', bash: '.bash', zsh: '.zsh' },
  commentstring: '# %s',
  grammar: 'bash',
  fences: 'shell',
  imports: { start: /^(?:source|\.)\s/ },
  keywords: { fi: 'then', done: 'do', esac: 'case' },
  nodes: {
    functions: 'function_definition',
    openEnded: 'elif_clause else_clause case_item command',
  },
  layout: { filler: ':', hide: heredocsInMidLine },
};
