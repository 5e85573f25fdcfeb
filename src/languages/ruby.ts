import type { Node } from 'web-tree-sitter';
import { type Defined, field, testOf, textOf } from './define';
import { type Item, item, type ParserInput } from './item';
import type { Language } from './language';

const TESTS = {
  suite: /^(?:RSpec\.)?(?:[fx]?(?:describe|context|feature)|shared_(?:examples(?:_for)?|context))$/,
  test: /^(?:[fx]?(?:it|specify|example|scenario)|its|test)$/,
};

const FILE_DIRECTIVE = String.raw`# ?(?:-\*-|(?:frozen_string_literal|(?:en)?coding|typed|warn_indent|shareable_constant_value):)`;
/** The calls of Sorbet and Thor that describe the method below. */
const ANNOTATION = String.raw`(?:sig|(?:long_)?desc|method_options?|option)\b`;

function singletonMethod(node: Node): Defined {
  const [object, at] = [textOf(field(node, 'object')), field(node, 'name')];
  const name = object === 'self' ? textOf(at) : `${object}.${textOf(at)}`;
  return { kind: 'function', name, at, body: field(node, 'body') };
}

function singletonClass(node: Node): Defined {
  return { kind: 'class', name: `<< ${textOf(field(node, 'value'))}`, body: field(node, 'body') };
}

function example(node: Node): Defined | undefined {
  const block = field(node, 'block');
  if (!block) return undefined;
  const receiver = field(node, 'receiver');
  if (receiver && receiver.type !== 'constant') return undefined;
  const callee = [receiver, field(node, 'method')].filter(Boolean).map(textOf).join('.');
  return testOf(TESTS, callee, field(node, 'arguments')?.firstNamedChild, block);
}

/** After an error the grammar may take these for code. */
function blockComments(lines: readonly string[]): ParserInput {
  const code = lines.slice();
  const items: Item[] = [];
  let start: number | undefined;
  for (const [line, text] of lines.entries()) {
    if (text.startsWith('=begin')) start ??= line;
    if (start === undefined || !text.startsWith('=end')) continue;
    code.fill('', start, line + 1);
    items.push(item(start, line, 'comment'));
    start = undefined;
  }
  return { code, items };
}

export const ruby: Language = {
  name: 'ruby',
  filetypes: { ruby: '.rb .rake .gemspec Gemfile Rakefile' },
  commentstring: '# %s',
  grammar: 'ruby',
  imports: { start: /^require(?:_relative)?\b(?!.{0,300} do(?: \||$))/ },
  keywords: { end: 'def class module do begin case' },
  nodes: {
    functions: 'method singleton_method',
    classes: 'class singleton_class module',
    assignments: 'assignment',
    lambdas: 'lambda',
    names: 'left',
    openEnded: 'when in_clause elsif else rescue ensure',
  },
  layout: { hide: blockComments },
  definitions: {
    rules: { singleton_method: singletonMethod, singleton_class: singletonClass, call: example },
    leads: 'call',
    notLead: new RegExp(`^(?:${FILE_DIRECTIVE}|(?!#|=begin|${ANNOTATION}))`),
    holders: 'body_statement block_body call argument_list',
    hint: /\b(?:def|class|module)\b|^\s*[fx]?(?:it|its|specify|example|test|describe|context)\b/,
  },
};
