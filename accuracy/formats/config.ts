import { parseTOML, traverseNodes } from 'toml-eslint-parser';
import { isCollection, isNode, isPair, isScalar, parseAllDocuments, visit } from 'yaml';
import type { Format, Span } from '../compare';
import { spansIn, withComments } from '../lines';

/** Where a value's own text ends: the library counts the comments after a block in. */
function endOf(node: unknown): number {
  if (isPair(node)) return Math.max(endOf(node.key), endOf(node.value));
  if (isCollection(node) && !node.flow) return endOf(node.items.at(-1));
  return isNode(node) ? node.range![1] : 0;
}

/** Pairs from their key, items from their dash, collections in brackets, and documents. */
function yaml(text: string): Span[] | undefined {
  const documents = parseAllDocuments(text, { keepSourceTokens: true, uniqueKeys: false });
  if (documents.some(({ errors }) => errors.length > 0)) return undefined;
  const span = spansIn(text);
  const [spans, bracketed]: Span[][] = [[], []];
  for (const document of documents) {
    const { contents, range, directives } = document;
    if (documents.length > 1 && contents) {
      const start = directives.docStart ? text.lastIndexOf('---', contents.range[0]) : contents.range[0];
      spans.push(span(start, directives.docEnd ? range[1] : Math.max(endOf(contents), start + 1)));
    }
    visit(document, {
      Collection(_, { flow, range, items, srcToken }) {
        if (flow) return void bracketed.push(span(range![0], range![1]));
        const dashes = (srcToken?.type === 'block-seq' ? srcToken.items : []).flatMap(({ start }) =>
          start.filter(({ type }) => type === 'seq-item-ind'),
        );
        items.forEach((item, index) => {
          const start = isPair(item) && isScalar(item.key) ? item.key.range![0] : dashes[index]?.offset;
          if (start !== undefined) spans.push(span(start, Math.max(endOf(item), start + 1)));
        });
      },
    });
  }
  return withComments(spans, text).concat(bracketed);
}

/** Tables from their header to their last value, arrays, inline tables and strings. */
function toml(text: string): Span[] | undefined {
  const span = spansIn(text);
  const spans: Span[] = [];
  try {
    traverseNodes(parseTOML(text), {
      enterNode({ type, range }) {
        if (/^TOML(Table|Array|InlineTable|Value)$/.test(type)) spans.push(span(...range));
      },
      leaveNode() {},
    });
  } catch {
    return undefined;
  }
  return spans;
}

const shared = { commentstring: '# %s', sources: ['syntax'], knows: ({ kind }) => kind !== 'comment' };

export const formats: Format[] = [
  { ...shared, name: 'YAML', oracle: '`yaml`', files: /\.ya?ml$/, filetype: 'yaml', expected: yaml },
  {
    ...shared,
    name: 'TOML',
    oracle: '`toml-eslint-parser`',
    files: /\.toml$/,
    filetype: 'toml',
    expected: toml,
  },
];
