import ts from 'typescript';
import type { Format, Span } from '../compare';
import { spansIn } from '../lines';

const isDeclaration = (node: ts.Node) =>
  ts.isFunctionDeclaration(node) ||
  ts.isClassDeclaration(node) ||
  ts.isInterfaceDeclaration(node) ||
  ts.isEnumDeclaration(node) ||
  ts.isModuleDeclaration(node) ||
  ts.isTypeAliasDeclaration(node) ||
  ts.isVariableDeclaration(node) ||
  ts.isMethodDeclaration(node) ||
  ts.isMethodSignature(node) ||
  ts.isAccessor(node) ||
  ts.isPropertyDeclaration(node) ||
  ts.isPropertySignature(node) ||
  ts.isConstructorDeclaration(node);

const isBracketed = (node: ts.Node) =>
  ts.isObjectLiteralExpression(node) ||
  ts.isArrayLiteralExpression(node) ||
  ts.isJsxElement(node) ||
  ts.isJsxSelfClosingElement(node) ||
  ts.isSwitchStatement(node) ||
  ts.isCatchClause(node) ||
  (ts.isIterationStatement(node, false) && !ts.isDoStatement(node) && ts.isBlock(node.statement));

function expected(text: string, path: string): Span[] | undefined {
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  if ((file as unknown as { parseDiagnostics: unknown[] }).parseDiagnostics.length > 0) return undefined;
  const span = spansIn(text);
  const spans: Span[] = [];
  const visit = (node: ts.Node) => {
    if (isDeclaration(node)) spans.push(span((node.name ?? node).getStart(), node.end));
    else if (isBracketed(node)) spans.push(span(node.getStart(), node.end));
    else if (ts.isIfStatement(node) && ts.isBlock(node.thenStatement))
      spans.push(span(node.getStart(), node.thenStatement.end));
    else if (ts.isTryStatement(node)) spans.push(span(node.getStart(), node.tryBlock.end));
    else if (ts.isFunctionLike(node) && 'body' in node && node.body && ts.isBlock(node.body))
      spans.push(span(node.getStart(), node.end));
    else if (ts.isCallExpression(node) && /\n\s*\)$/.test(node.getText().slice(-100)))
      spans.push(span(node.arguments.pos - 1, node.end));
    node.forEachChild(visit);
  };
  visit(file);
  return spans;
}

const shared = { oracle: "TypeScript 5's AST", commentstring: '// %s', sources: ['syntax'], expected };

export const formats: Format[] = [
  { ...shared, name: 'TypeScript', filetype: 'typescript', files: /(?<!\.d)\.ts$/ },
  { ...shared, name: 'TypeScript declarations', filetype: 'typescript', files: /\.d\.ts$/ },
  { ...shared, name: 'TSX', filetype: 'typescriptreact', files: /\.tsx$/ },
  { ...shared, name: 'JavaScript', filetype: 'javascript', files: /\.[cm]?js$/ },
];
