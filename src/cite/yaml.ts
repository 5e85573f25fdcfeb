import { causeOf } from '../core/errors';

export interface Yaml {
  readonly data: unknown;
  /** Why a part could not be read. */
  readonly fault?: string;
}

/** The text cut before each line that starts with `head`, at the indentation of the first such line. */
function entriesOf(text: string, head: string): string[] {
  const indent = new RegExp(`^( *)${head}`, 'm').exec(text)?.[1];
  return indent === undefined ? [] : text.split(new RegExp(`^(?=${indent}${head})`, 'm'));
}

/**
 * Reads YAML with every value as a string, so that a key such as `2001.10` stays as it is. Where the whole cannot
 * be read, as with R Markdown's `!r` or one broken reference, the wanted keys and their items are read one by one.
 */
export async function readYaml(text: string, keys: readonly string[]): Promise<Yaml> {
  const { loadAll, FAILSAFE_SCHEMA } = await import('js-yaml');
  let fault: string | undefined;
  const read = (part: string): unknown => {
    try {
      return loadAll(part, { schema: FAILSAFE_SCHEMA, json: true }).find(Boolean) ?? '';
    } catch (error) {
      fault = causeOf(error).replace(/ \(\d+:\d+\)$/, '');
      return undefined;
    }
  };
  const items = (list: string) =>
    entriesOf(list, '-\\s')
      .slice(/^ *-\s/.test(list) ? 0 : 1)
      .flatMap((item) => read(item) ?? []);

  const whole = read(text);
  if (whole !== undefined) return { data: whole };
  const parts = text.split(/^(?=[^\s#-])/m).filter((part) => keys.some((key) => part.startsWith(`${key}:`)));
  if (parts.length === 0) return { data: items(text), fault };
  fault = undefined;
  const values = parts.map((part) => read(part) ?? { [part.slice(0, part.indexOf(':'))]: items(part) });
  return { data: Object.assign({}, ...values), fault };
}
