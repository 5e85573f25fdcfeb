// LuaCATS types for the editor's side of src/protocol/, as the TypeScript compiler resolves it.
import { join } from 'node:path';
import {
  API,
  type Checker,
  SignatureKind,
  SymbolFlags,
  type Type,
  TypeFlags,
} from 'typescript/unstable/sync';

const PREFIX = 'unobtrusive_fold.wire.';
const PLAIN: readonly (readonly [TypeFlags, string])[] = [
  [TypeFlags.Any | TypeFlags.Unknown, 'any'],
  [TypeFlags.Undefined | TypeFlags.Null | TypeFlags.Void, 'nil'],
  [TypeFlags.String, 'string'],
  [TypeFlags.Number, 'integer'],
];

/** Spells types in LuaCATS. Each object becomes a class, since only those are checked for missing fields. */
class Speller {
  readonly classes = new Map<string, string>();
  private readonly names = new Map<number, string>();

  constructor(private readonly checker: Checker) {}

  /** `path` names an object that has no name of its own. */
  spell(type: Type, path: string): string {
    const { checker } = this;
    const plain = PLAIN.find(([flags]) => type.flags & flags);
    if (plain) return plain[1];
    if (type.flags & TypeFlags.Literal) return checker.typeToString(type).replaceAll('"', "'");
    if (type.flags & TypeFlags.Union) {
      const members = type.getTypes()!.map((member) => this.spell(member, path));
      const merged = members.includes('true') && members.includes('false');
      const names = members.map((name) => (merged && /^(true|false)$/.test(name) ? 'boolean' : name));
      return [...new Set(names)]
        .sort((a, b) => +(a === 'nil') - +(b === 'nil') || (a < b ? -1 : 1))
        .join('|');
    }
    if (checker.isTupleType(type) || checker.isArrayType(type)) {
      const items = checker.getTypeArguments(type).map((item) => this.spell(item, path));
      if (checker.isTupleType(type)) return `[${items.join(', ')}]`;
      return /[|[]/.test(items[0]!) ? `(${items[0]})[]` : `${items[0]}[]`;
    }
    const [index] = checker.getIndexInfosOfType(type);
    if (index && checker.getPropertiesOfType(type).length === 0)
      return `table<string, ${this.spell(index.valueType, path)}>`;
    return this.names.get(type.id) ?? this.define(type, path);
  }

  private define(type: Type, path: string): string {
    const symbol = type.getSymbol();
    const stem = PREFIX + (symbol && symbol.flags & SymbolFlags.Interface ? symbol.name : path);
    let name = stem;
    for (let twin = 2; this.classes.has(name); twin++) name = stem + twin;
    this.names.set(type.id, name);
    this.classes.set(name, '');
    const fields = this.checker.getPropertiesOfType(type).map((field) => {
      const spelled = this.spell(
        this.checker.getTypeOfSymbol(field)!,
        `${name.slice(PREFIX.length)}.${field.name}`,
      );
      return `---@field ${field.name} ${spelled}`;
    });
    this.classes.set(name, [`---@class ${name}`, ...fields].join('\n'));
    return name;
  }
}

interface Method {
  readonly name: string;
  readonly params: readonly { readonly name: string; readonly type: string }[];
  readonly result: string;
}

const alias = (name: string, methods: readonly Method[], spell: (method: Method) => string) =>
  [`---@alias unobtrusive_fold.host.${name}`, ...methods.map((method) => `---| (${spell(method)})`)].join(
    '\n',
  );

/** The types of the Lua functions that speak to the host, and of the table that the host calls. */
function signatures(
  messages: readonly Method[],
  questions: readonly Method[],
  calls: readonly Method[],
): string[] {
  const addressed = questions.map(({ name, params: [own] }) => {
    return `---@class ${PREFIX}${name}.addressed${own ? `: ${own.type}` : ''}\n---@field buf integer`;
  });
  const all = messages.concat(
    questions.map((each) => ({ ...each, params: [{ name: '', type: `${PREFIX}${each.name}.addressed` }] })),
  );
  const head = ({ name, params: [own] }: Method) =>
    `method: '${name}', params${own ? `: ${own.type}` : '?: table'}`;
  // No result arrives as false, and a failure as nil. That comes first, as `(` there would start a list of results.
  const answer = ({ result }: Method) => `nil|${result.replace(/(?<=^|\|)nil(?=\||$)/, 'false')}`;
  const fields = calls.map(({ name, params, result }) => {
    const list = params.map((param) => `${param.name}: ${param.type}`).join(', ');
    return `---@field ${name} fun(${list})${result === 'nil' ? '' : `: ${result}`}`;
  });
  return [
    ...addressed,
    alias('Notify', all, (method) => `fun(${head(method)})`),
    alias(
      'Request',
      all,
      (method) => `fun(${head(method)}, done: fun(result: ${answer(method)}), allowance?: number)`,
    ),
    alias(
      'Call',
      messages,
      (method) => `fun(${head(method)}, options?: unobtrusive_fold.WaitOptions): ${answer(method)}`,
    ),
    alias(
      'Ask',
      questions,
      (method) => `fun(buffer: unobtrusive_fold.Buffer?, ${head(method)}): ${answer(method)}`,
    ),
    alias('AskHere', questions, (method) => `fun(${head(method)}): ${answer(method)}`),
    [`---@class ${PREFIX}EditorCalls`, ...fields].join('\n'),
  ];
}

export function luaTypes(root: string): string {
  const api = new API({ cwd: root });
  try {
    const config = join(root, 'tsconfig.json');
    const { program, checker } = api.updateSnapshot({ openProject: config }).getProject(config)!;
    const speller = new Speller(checker);
    const methodsOf = (file: string, exported: string): Method[] => {
      const module = checker.getSymbolAtLocation(program.getSourceFile(join(root, 'src/protocol', file))!)!;
      const table = checker.getDeclaredTypeOfSymbol(checker.getMemberInModuleExports(module, exported)!);
      return checker.getPropertiesOfType(table).map((method) => {
        const { name } = method;
        const signature = checker.getSignaturesOfType(
          checker.getTypeOfSymbol(method)!,
          SignatureKind.Call,
        )[0]!;
        const params = signature.getParameters().map((param) => ({
          name: param.name,
          type: speller.spell(checker.getTypeOfSymbol(param)!, `${name}.${param.name}`),
        }));
        return {
          name,
          params,
          result: speller.spell(checker.getReturnTypeOfSignature(signature)!, `${name}.result`),
        };
      });
    };
    const parts = signatures(
      methodsOf('messages.ts', 'Messages'),
      methodsOf('questions.ts', 'Questions'),
      methodsOf('editor.ts', 'EditorCalls'),
    );
    const head = '---@meta\n-- Written by `npm run generate` from src/protocol/, which describes each field.';
    return `${[head, ...speller.classes.values(), ...parts].join('\n\n')}\n`;
  } finally {
    api.close();
  }
}
