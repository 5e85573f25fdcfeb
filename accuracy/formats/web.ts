import { getCSSLanguageService } from 'vscode-css-languageservice';
import { getLanguageService as htmlService, type Node } from 'vscode-html-languageservice';
import { type ASTNode, getLanguageService as jsonService } from 'vscode-json-languageservice';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Format, Span } from '../compare';
import { spansIn } from '../lines';

const documentOf = (language: string, text: string) => TextDocument.create('file:///a', language, 1, text);
const isNoComment = ({ kind }: { kind: string }) => kind !== 'comment';

/** Elements with an end tag, and tags alone. The service guesses no omitted end tag, so it must meet none. */
function html(text: string): Span[] | undefined {
  const span = spansIn(text);
  const all = (nodes: Node[]): Node[] => nodes.flatMap((node) => [node, ...all(node.children)]);
  const elements = all(htmlService().parseHTMLDocument(documentOf('html', text)).roots);
  if (elements.some(({ endTagStart, children }) => endTagStart === undefined && children.length > 0))
    return undefined;
  return elements.map(({ start, end, startTagEnd, endTagStart }) =>
    span(start, endTagStart === undefined ? (startTagEnd ?? end) : end),
  );
}

interface CssNode {
  readonly offset: number;
  readonly end: number;
  accept(visit: (node: CssNode) => boolean): void;
}

/** Rules and at-rules with a block. */
function css(text: string): Span[] | undefined {
  const service = getCSSLanguageService();
  const document = documentOf('css', text);
  const sheet = service.parseStylesheet(document) as CssNode;
  if (service.doValidation(document, sheet).some(({ severity }) => severity === 1)) return undefined;
  const span = spansIn(text);
  const spans: Span[] = [];
  sheet.accept((node) => {
    if ('declarations' in node) spans.push(span(node.offset, node.end));
    return true;
  });
  return spans;
}

async function json(text: string): Promise<Span[] | undefined> {
  const parsed = jsonService({}).parseJSONDocument(documentOf('json', text));
  if ((parsed as unknown as { syntaxErrors: unknown[] }).syntaxErrors.length > 0 || !parsed.root)
    return undefined;
  const span = spansIn(text);
  const all = (node: ASTNode): ASTNode[] => [node, ...(node.children ?? []).flatMap(all)];
  return all(parsed.root)
    .filter(({ type }) => type === 'object' || type === 'array')
    .map(({ offset, length }) => span(offset, offset + length));
}

const sources = ['syntax'];

export const formats: Format[] = [
  {
    name: 'HTML',
    oracle: "VS Code's HTML service",
    files: /\.html?$/,
    filetype: 'html',
    commentstring: '<!-- %s -->',
    sources,
    expected: html,
  },
  {
    name: 'CSS',
    oracle: "VS Code's CSS service",
    files: /\.css$/,
    filetype: 'css',
    commentstring: '/* %s */',
    sources,
    expected: css,
  },
  {
    name: 'JSON',
    oracle: "VS Code's JSON service",
    files: /\.json$/,
    filetype: 'json',
    commentstring: '',
    sources,
    knows: isNoComment,
    expected: json,
  },
];
