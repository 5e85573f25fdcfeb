const MAX_KEYS = 3;
const MEMBER = /^(\s*)([\w./-]+|"[^"]*"):(?:[ \t]([^#]*)|$)/;
const NAME_IN_BRACES = /[{,] ?name: ["']?([\w.-]{1,200})/;

interface Member {
  readonly value: string;
  /** Those of a mapping that it holds. */
  readonly members: Map<string, string>;
}

/** The outermost keys, each with the keys one level down. */
function membersOf(lines: readonly string[]): Map<string, Member> {
  const outer = new Map<string, Member>();
  let [members, innerIndent] = [new Map<string, string>(), ''];
  for (const line of lines) {
    const [, indent = '', key, written = ''] = MEMBER.exec(line) ?? [];
    if (!key) continue;
    const value = written.trim().replace(/^["']|["']$/g, '');
    if (indent === '') {
      [members, innerIndent] = [new Map(), ''];
      outer.set(key, { value, members });
    } else {
      innerIndent ||= indent;
      if (indent === innerIndent) members.set(key, value);
    }
  }
  return outer;
}

/** One of a YAML file's documents, by its `kind` and `name`, else by its first keys. */
export function documentTitle(lines: readonly string[]): string | undefined {
  const all = membersOf(lines);
  const metadata = all.get('metadata');
  const name =
    metadata?.members.get('name') ??
    NAME_IN_BRACES.exec(metadata?.value ?? '')?.[1] ??
    (all.get('name') ?? all.get('title'))?.value;
  const names = [all.get('kind')?.value, name].filter(Boolean).join(' ');
  if (names) return `--- ${names}`;
  const keys = [...all].slice(0, MAX_KEYS).map(([key, { value }]) => (value ? `${key}: ${value}` : key));
  return keys.length > 0 ? `--- ${keys.join(', ')}${all.size > MAX_KEYS ? ', ...' : ''}` : undefined;
}
