import { childOfType, field, named } from './define';
import { type Item, item, type ParserInput } from './item';
import type { Language } from './language';

const HEREDOC = /^([^#]*?)<<~?(?:([A-Z_]\w*)|\s*"([^"]+)"|\s*'([^']+)')/;

/** The grammar misses most heredocs, and stumbles on documentation. */
function heredocsAndPod(lines: readonly string[]): ParserInput {
  const code = lines.slice();
  const items: Item[] = [];
  const lastLineOf = new Map(lines.map((text, line) => [text.trim(), line]));
  for (let start = 0; start < lines.length; start++) {
    const text = lines[start]!;
    const isPod = /^=[a-z]/.test(text);
    const heredoc = text.includes('<<') ? HEREDOC.exec(text) : null;
    const closer = isPod ? '=cut' : heredoc?.slice(2).find(Boolean);
    if (text === '__END__' || text === '__DATA__') code.fill('', start);
    // A heredoc without its end is half typed, or a shift.
    if (closer === undefined || (!isPod && (lastLineOf.get(closer) ?? 0) <= start)) continue;
    let end = start;
    while (end + 1 < lines.length && lines[end]!.trim() !== closer) end++;
    const opener = heredoc && !isPod && code[start] ? `${heredoc[1]}""${text.slice(heredoc[0].length)}` : '';
    code.fill('', start, end + 1)[start] = opener;
    items.push(item(start, end, isPod ? 'comment' : 'string'));
    start = end;
  }
  return { code, items };
}

export const perl: Language = {
  name: 'perl',
  filetypes: { perl: '.pl .pm' },
  commentstring: '# %s',
  grammar: 'perl',
  imports: { start: /^(?:use\s+(?!constant\b|overload\b)\w|require\b)/ },
  nodes: {
    functions: 'function_definition',
    assignments: 'binary_expression',
    lambdas: 'anonymous_function',
    names: 'variable',
    namePattern: /(?<![\w:])[\w:]{1,200}\W{0,200}$/,
  },
  layout: { labels: true },
  hide: heredocsAndPod,
  definitions: {
    rules: {
      package_statement: (node) =>
        field(node, 'body')
          ? named('class', childOfType(node, 'package_name'), field(node, 'body'))
          : undefined,
    },
  },
};
