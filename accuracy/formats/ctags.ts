import { spawnSync } from 'node:child_process';
import type { Definitions, Outline } from '../entries';

interface Tag {
  readonly name: string;
  readonly kind: string;
  readonly line: number;
  readonly end?: number;
  readonly signature?: string;
}

function tagsOf(path: string, language: string): Tag[] | undefined {
  const args = ['--options=NONE', '--quiet', '--output-format=json', '--fields=NneKS', '--sort=no'];
  const { status, stdout } = spawnSync('ctags', [...args, `--language-force=${language}`, '-o', '-', path], {
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  return status === 0 ? stdout.split('\n').flatMap((json) => (json ? JSON.parse(json) : [])) : undefined;
}

const RUST_OR_PHP_TOKEN =
  /\/\/.*|\/\*[\s\S]*?\*\/|\br(#*)"[\s\S]*?"\1|<<<'?(\w+)'?[\s\S]*?\n\s*\2|"(?:\\[\s\S]|[^"\\])*"|QUOTED|[;()[\]{}]/
    .source;

/** Ctags gives no end for Rust and PHP, so there brackets are counted, up to a `;` or the closing brace. */
function endByBrackets(lines: readonly string[], line: number, singleQuoted: RegExp): number {
  const text = lines.slice(line).join('\n');
  let depth = 0;
  const tokens = new RegExp(RUST_OR_PHP_TOKEN.replace('QUOTED', singleQuoted.source), 'g');
  for (const { 0: token, index } of text.matchAll(tokens)) {
    if ('([{'.includes(token)) depth++;
    if (')]}'.includes(token)) depth--;
    if (depth === 0 && ';}'.includes(token)) return line + text.slice(0, index).split('\n').length - 1;
  }
  return line;
}

/** Ctags loses count of Ruby's `end`s. So the first one that is indented as the definition is serves. */
function endByIndent(lines: readonly string[], line: number, end: number): number {
  const closer = new RegExp(`^${/^\s*/.exec(lines[line])![0]}end\\b`);
  if (/\bend\s*(?:#.*)?$/.test(lines[line])) return line;
  const aligned = lines.findIndex((text, other) => other > line && closer.test(text));
  return end === line || aligned < 0 ? end : aligned;
}

/** Of a C conditional, Ctags may read only one branch. */
function* skippedBranches(lines: readonly string[]): Generator<number> {
  const skipped: boolean[] = [];
  for (const [line, text] of lines.entries()) {
    if (/^\s*#\s*if/.test(text)) skipped.push(/if\s+0\b/.test(text));
    else if (/^\s*#\s*el(?:se|if)\b/.test(text)) skipped.splice(-1, 1, true);
    else if (/^\s*#\s*endif/.test(text)) skipped.pop();
    if (skipped.includes(true)) yield line;
  }
}

const TEST_MACRO = /^(?:TYPED_)?TEST(?:_[FP])?$/;

interface Language {
  readonly name: string;
  /** Where that is not its name. */
  readonly row?: string;
  readonly filetype: string;
  readonly files: RegExp;
  /** The kinds of tags that are entries. */
  readonly kinds: string;
  /** The lines of tags of those kinds that define nothing. */
  readonly mentions?: RegExp;
  /** The lines of entries that Ctags has no kind for. */
  readonly undecided?: RegExp;
  readonly skipsBodies?: boolean;
  /** In place of the end that Ctags gives. */
  readonly end?: (lines: readonly string[], line: number, end: number) => number;
  readonly required?: number;
}

function definitionsOf(language: Language, text: string, path: string): Definitions | undefined {
  const { name, kinds, mentions, undecided } = language;
  const lines = text.split('\n');
  const tags = tagsOf(path, name)?.filter(
    ({ kind, line, name, signature }) =>
      kinds.split(' ').includes(kind) &&
      !mentions?.test(lines[line - 1]) &&
      !name.startsWith('__anon') &&
      (kind !== 'macro' || language.name === 'Rust' || signature),
  );
  if (!tags) return undefined;
  const endOf = language.end ?? ((_lines, _line, end) => end);
  const definitions = tags.map(({ name, line, end = line, signature = '' }) => ({
    name: TEST_MACRO.test(name) ? signature.slice(1, -1) : name,
    line: line - 1,
    end: endOf(lines, line - 1, end - 1),
  }));
  const unseen = new Set(lines.flatMap((text, line) => (undecided?.test(text) ? line : [])));
  for (const line of skippedBranches(lines)) unseen.add(line);
  // Ctags does not look for definitions in the body of a function.
  for (const [index, { line, end }] of definitions.entries())
    if (/^(?:func|function|method)$/.test(tags[index].kind) && language.skipsBodies)
      for (let inner = line + 1; inner <= end; inner++) unseen.add(inner);
  return { definitions, undecided: unseen };
}

/** Ctags keeps a receiver, a trait, a scope and type arguments apart from the name. */
function plain(name: string): string {
  let bare = name.replace(/&(?:'\w+ )?(?:mut )?|\*(?:const|mut) |\bdyn /g, '');
  while (!name.includes('operator') && /<[^<>]*>/.test(bare)) bare = bare.replace(/<[^<>]*>/, '');
  return bare
    .split(/\.|::| for |; /)
    .at(-1)!
    .replace(/[\s[\]]/g, '');
}

const C = {
  kinds: 'function macro struct union enum',
  undecided: /^\s*(?:typedef|SCENARIO|TEST_CASE\w*|SECTION|GIVEN|WHEN|THEN)\b/,
  skipsBodies: true,
  required: 95,
};
const CPP = { ...C, name: 'C++', filetype: 'cpp', kinds: `${C.kinds} class namespace` };
const LANGUAGES: Language[] = [
  {
    name: 'Go',
    filetype: 'go',
    files: /\.go$/,
    kinds: 'func struct interface',
    skipsBodies: true,
    undecided: /\.Run\(|= func\(/,
  },
  {
    name: 'Rust',
    filetype: 'rust',
    files: /\.rs$/,
    kinds: 'function method macro implementation enum interface module struct',
    mentions: /\bmod \w+;/,
    undecided: /\bunion /,
    end: (lines, line) => endByBrackets(lines, line, /'(?:\\.|[^'\\])'/),
  },
  {
    name: 'Java',
    filetype: 'java',
    files: /\.java$/,
    kinds: 'annotation class enum interface method',
    skipsBodies: true,
  },
  {
    name: 'Ruby',
    filetype: 'ruby',
    files: /\.rb$/,
    kinds: 'singletonMethod class method module',
    end: endByIndent,
    undecided: /^\s*(?:class *<<|(?:RSpec\.)?(?:describe|context|it|test)\b)/,
  },
  {
    name: 'PHP',
    filetype: 'php',
    files: /\.php$/,
    kinds: 'class function interface trait',
    undecided: /^\s*(?:namespace|enum) /,
    end: (lines, line) => endByBrackets(lines, line, /'(?:\\[\s\S]|[^'\\])*'/),
  },
  { ...C, name: 'C', filetype: 'c', files: /\.c$/ },
  { ...CPP, files: /\.(?:cc|cpp|hpp)$/ },
  { ...CPP, row: "GCC's C++ headers", files: /\/c\+\+\/\d+\// },
];

export const outlines: Outline[] = LANGUAGES.map((language) => ({
  required: 99,
  ...language,
  name: language.row ?? language.name,
  oracle: 'Universal Ctags',
  commentstring: language.name === 'Ruby' ? '# %s' : '// %s',
  definitions: (text, path) => definitionsOf(language, text, path),
  overlooks: true,
  plain,
}));
