import { block } from './define';
import type { Item } from './item';
import type { Language } from './language';
import { branchItems, type Tag } from './readers/branches';

/** The end of the code, and the strings and comments in which `?>` is none. */
const CODE_TOKEN = /\?>|\/\*|\/\/|#(?!\[)|['"]|<<< ?['"]?(\w+)/g;

/** The index after the `?>` that ends the code at `from`. */
function endOfCode(text: string, from: number): number {
  const after = (pattern: RegExp, index: number) => {
    pattern.lastIndex = index;
    return pattern.test(text) ? pattern.lastIndex : text.length;
  };
  CODE_TOKEN.lastIndex = from;
  for (let match = CODE_TOKEN.exec(text); match; match = CODE_TOKEN.exec(text)) {
    const [token, word] = match;
    let index = CODE_TOKEN.lastIndex;
    if (token === '?>') return index;
    if (word) index = after(new RegExp(`\\n[ \\t]*${word}\\b`, 'g'), index);
    else if (token === '/*') index = after(/\*\//g, index);
    else if (token === '//' || token === '#') index = after(/\n|(?=\?>)/g, index);
    else while (index < text.length && text[index++] !== token) if (text[index - 1] === '\\') index++;
    CODE_TOKEN.lastIndex = index;
  }
  return text.length;
}

/** The lines without their code. Where that was an attribute's value, a word stands for it. */
function markupOf(lines: readonly string[]): string[] {
  const text = lines.join('\n');
  let markup = '';
  let index = 0;
  for (let start = text.indexOf('<?'); start >= 0; start = text.indexOf('<?', index)) {
    const end = endOfCode(text, start + 2);
    markup += `${text.slice(index, start)}${text[start - 1] === '=' ? '_' : ''}${text.slice(start, end).replace(/[^\n]+/g, '')}`;
    index = end;
  }
  return (markup + text.slice(index)).split('\n');
}

const BRANCH_TAG = /<\?(?:php)? {1,9}(?:endif\b|(if|else)(?:[^?]|\?(?!>)){0,300}: {0,9}\?>)/g;
const TAG_WORDS: Record<string, Tag['is']> = { if: 'opener', else: 'branch' };

/** In the tree, the markup after `<?php else: ?>` lies outside its branch. */
function laterBranches(lines: readonly string[]): Item[] {
  const tags = lines.flatMap((text, line) =>
    [...text.matchAll(BRANCH_TAG)].map(([, word = '']) => ({ line, is: TAG_WORDS[word] ?? 'closer' })),
  );
  const later = new Set(tags.filter(({ is }) => is === 'branch').map(({ line }) => line));
  return branchItems(tags, lines)
    .filter(({ start }) => later.has(start))
    .map((item) => (item.closed ? { ...item, end: item.end - 1, closed: false } : item));
}

export const php: Language = {
  name: 'php',
  filetypes: { php: '.php' },
  commentstring: '// %s',
  grammar: 'php',
  leaders: '// /* #',
  imports: { start: /^(?:use\s+[\w\\]|(?:require|include)(?:_once)?\b)/ },
  nodes: {
    functions: 'function_definition method_declaration',
    classes: 'class_declaration interface_declaration trait_declaration enum_declaration anonymous_class',
    assignments: 'assignment_expression',
    lambdas: 'anonymous_function arrow_function',
    names: 'left',
    openEnded: 'case_statement default_statement colon_block',
    closers: 'endif endfor endforeach endwhile endswitch',
  },
  template: { hint: /\?>/, read: (lines) => ({ blocks: laterBranches(lines), markup: markupOf(lines) }) },
  layout: {
    prelude: '<?php ',
    namespaces: { nodes: 'namespace_definition', opener: /^namespace\b[^;{}]*\{\s*$/ },
  },
  definitions: {
    rules: { namespace_definition: block('class') },
  },
};
