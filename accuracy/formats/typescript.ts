import ts from 'typescript';
import type { Format, Span } from '../compare';
import type { Definition, Outline } from '../entries';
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

const TEST = /^(?:t\.)?[fx]?(?:describe|context|suite|it|test|specify)\b/;

const isBracketed = (node: ts.Node) =>
  ts.isObjectLiteralExpression(node) ||
  ts.isArrayLiteralExpression(node) ||
  ts.isJsxElement(node) ||
  ts.isJsxSelfClosingElement(node) ||
  ts.isSwitchStatement(node) ||
  ts.isCatchClause(node) ||
  (ts.isIterationStatement(node, false) && !ts.isDoStatement(node) && ts.isBlock(node.statement));

function parsed(text: string, path: string): ts.SourceFile | undefined {
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  return (file as unknown as { parseDiagnostics: unknown[] }).parseDiagnostics.length > 0 ? undefined : file;
}

function expected(text: string, path: string): Span[] | undefined {
  const file = parsed(text, path);
  if (!file) return undefined;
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

/** The name and value of what gives a value a name. */
function binding(node: ts.Node): [ts.Node, ts.Node | undefined] | undefined {
  if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isPropertyAssignment(node))
    return [node.name, node.initializer];
  if (ts.isExportAssignment(node)) return [node.getChildAt(1), node.expression];
  const assigns = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return assigns ? [node.left, node.right] : undefined;
}

function bare(value: ts.Node | undefined): ts.Node | undefined {
  if (!value) return undefined;
  const wraps =
    ts.isParenthesizedExpression(value) || ts.isAsExpression(value) || ts.isSatisfiesExpression(value);
  if (wraps) return bare(value.expression);
  return ts.isBinaryExpression(value) ? bare(binding(value)?.[1]) : value;
}

/** The node of its name, if the node defines a function or a class. */
function nameOf(node: ts.Node): ts.Node | undefined {
  const [name, value] = binding(node) ?? [];
  const defined = bare(value);
  if (defined) return ts.isFunctionLike(defined) || ts.isClassLike(defined) ? name : undefined;
  if (!isDeclaration(node) || name || ts.isTypeAliasDeclaration(node) || ts.isPropertySignature(node))
    return undefined;
  const keywords = [ts.SyntaxKind.ConstructorKeyword, ts.SyntaxKind.DefaultKeyword];
  const words = [...(ts.getModifiers(node) ?? []), ...node.getChildren()];
  return node.name ?? words.find(({ kind }) => keywords.includes(kind));
}

function definitions(text: string, path: string) {
  const file = parsed(text, path);
  if (!file) return undefined;
  const span = spansIn(text);
  const found: Definition[] = [];
  const undecided = new Set<number>();
  const takesFunction = (node?: ts.Node): boolean =>
    !!node &&
    ts.isCallExpression(node) &&
    node.arguments.some((one) => ts.isFunctionLike(one) || takesFunction(one));
  // As the getter in `define(a, { get: () => b })`, which is a callback.
  const isInsideLine = (node: ts.Node) => {
    const outer = ts.findAncestor(node, (other) => ts.isObjectLiteralExpression(other) || ts.isBlock(other));
    const { start, end } = span((outer ?? file).getStart(), (outer ?? file).end);
    return start === end;
  };
  const visit = (node: ts.Node) => {
    const name = nameOf(node);
    const { start: line, end } = span((name ?? node).getStart(), node.end);
    const isInline = name && binding(node) && line === end && isInsideLine(node);
    if (isInline) undecided.add(line);
    else if (name) found.push({ name: ts.isStringLiteral(name) ? name.text : name.getText(), line, end });
    // Whether a call makes a test or a function is no matter of syntax.
    else if (takesFunction(bare(binding(node)?.[1])) || (takesFunction(node) && TEST.test(node.getText())))
      undecided.add(line);
    node.forEachChild(visit);
  };
  visit(file);
  return { definitions: found, undecided };
}

const shared = { oracle: "TypeScript 5's AST", commentstring: '// %s', sources: ['syntax'], expected };

export const formats: Format[] = [
  { ...shared, name: 'TypeScript', filetype: 'typescript', files: /(?<!\.d)\.ts$/ },
  { ...shared, name: 'TypeScript declarations', filetype: 'typescript', files: /\.d\.ts$/ },
  { ...shared, name: 'TSX', filetype: 'typescriptreact', files: /\.tsx$/ },
  { ...shared, name: 'JavaScript', filetype: 'javascript', files: /\.[cm]?js$/ },
];

export const outlines: Outline[] = formats.map((format) => ({ ...format, definitions }));
