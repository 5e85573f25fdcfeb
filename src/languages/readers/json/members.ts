// The keys and items of JSON that have several lines. Only the outline and its edits ask for them.
import { NAMING_KEYS, unquoted } from '../../define';
import { type Item, item } from '../../item';
import type { Members } from '../../language';
import { endsInCloser } from '../closers';
import type { Pair } from './pairs';
import { type Token, Tokens } from './tokens';

/** An object or array that is being read, or the whole text. */
class Container {
  /** Known from the end of its first line on. */
  pair: Pair | undefined;
  last: Token = 'opener';
  /** Of an object: the key whose value is due, with its quotes. */
  key: string | undefined;
  keyLine = 0;
  /** Of an array: how many items have begun. */
  count = 0;
  /** Of an item of an array: its values for `NAMING_KEYS`. */
  names: (string | undefined)[] | undefined;

  constructor(
    readonly opener: string,
    readonly line: number,
    readonly leads: boolean,
  ) {}
}

const QUOTED_NAMING_KEYS = NAMING_KEYS.map((key) => `"${key}"`);
const NAMING_VALUE = /^["\d-]/;

class MemberReader implements Members {
  readonly items: Item[] = [];
  errors = 0;
  private readonly tokens: Tokens;
  private readonly open = [new Container('', -1, false)];
  private paired = 0;

  constructor(
    private readonly lines: readonly string[],
    private readonly pairs: readonly Pair[],
  ) {
    const tokens = new Tokens(lines);
    this.tokens = tokens;
    for (let next = 0; next < lines.length; next = tokens.line + 1) {
      tokens.goTo(next);
      for (let token: Token | undefined; token !== 'end of line'; ) {
        const { line } = tokens;
        token = tokens.next();
        if (token === 'end of line' || tokens.line > line) this.endLine(line);
        else if (token !== 'comment') this.take(token);
      }
    }
  }

  private get inner(): Container {
    return this.open[this.open.length - 1]!;
  }

  private take(token: Token): void {
    const { inner, tokens } = this;
    const { last, key } = inner;
    const isDue = last === 'opener' || last === 'comma';
    let isSound: boolean;
    if (token === 'closer') {
      isSound = last !== 'comma' && key === undefined;
      if ((inner.pair?.end ?? inner.line) === tokens.line) this.close(tokens.line, tokens.stop);
      else isSound = false;
    } else if (token === 'comma') {
      isSound = !isDue && key === undefined && inner.opener !== '';
      inner.key = undefined;
    } else if (token === 'colon') {
      isSound = last === 'string' && key !== undefined;
    } else if (inner.opener === '{' && last !== 'colon' && token !== 'opener') {
      isSound = isDue;
      inner.key = tokens.text.slice(tokens.start, tokens.stop);
      inner.keyLine = tokens.line;
    } else {
      isSound = inner.opener === '{' ? last === 'colon' : isDue || inner.opener === '';
      this.value(token);
    }
    if (!isSound) this.errors++;
    inner.last = token === 'opener' ? 'closer' : token;
  }

  private value(token: Token): void {
    const { inner } = this;
    const { text, line, start, stop, leads } = this.tokens;
    inner.count++;
    if (token === 'opener') {
      const container = new Container(text[start]!, line, leads);
      if (inner.opener === '[') container.names = [];
      this.open.push(container);
      return;
    }
    const rank = inner.names ? QUOTED_NAMING_KEYS.indexOf(inner.key ?? '') : -1;
    if (rank >= 0 && NAMING_VALUE.test(text[start]!))
      inner.names![rank] ??= unquoted({ text: text.slice(start, stop) });
    if (inner.key !== undefined && inner.keyLine < line)
      this.define(unquoted({ text: inner.key }), inner.keyLine, inner.keyLine, line, stop);
    inner.key = undefined;
  }

  private close(end: number, endColumn?: number): void {
    const { opener, line, leads, names } = this.open.pop()!;
    const { inner } = this;
    if (inner.key !== undefined) {
      const headEnd = opener === '[' && leads ? line - 1 : line;
      if (end > inner.keyLine)
        this.define(unquoted({ text: inner.key }), inner.keyLine, headEnd, end, endColumn);
    } else if (names && end > line && line > inner.line) {
      this.define(names.find(Boolean) ?? String(inner.count - 1), line, line, end, endColumn);
    }
    inner.key = undefined;
  }

  private define(name: string, line: number, headEnd: number, end: number, endColumn?: number): void {
    const closed = endsInCloser(this.lines, line, end);
    const defines = { kind: 'literal', name, top: 0, head: 0, body: headEnd + 1 - line, closed, endColumn };
    this.items.push(Object.assign(item(line, end, ''), { defines }));
  }

  /** What has opened on this line gets its pair, which also tells where a half-typed one ends. */
  private endLine(line: number): void {
    const { open } = this;
    let depth = open.length;
    while (open[depth - 1]!.line === line) depth--;
    for (; depth < open.length; depth++) open[depth]!.pair = this.pairs[this.paired++];
    for (; (this.inner.pair?.end ?? Infinity) <= line; this.errors++) this.close(line);
  }
}

export const membersOf = (lines: readonly string[], pairs: readonly Pair[]): Members =>
  new MemberReader(lines, pairs);
