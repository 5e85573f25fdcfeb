import { runLength, skipBlanks } from '../core/lines';
import type { BlockReader } from '../core/scan';
import type { Heading } from '../core/sections';
import { bounded, type Format } from './format';
import { only, type Part } from './parts';

type Mode = 'markup' | 'code' | 'statement' | 'math' | 'string' | 'raw' | 'comment';

/** Something that is open, and the text that closes it. A statement ends with its line. */
interface Frame {
  readonly mode: Mode;
  readonly closer: string;
  readonly line: number;
  /** A `[` in markup is text, unless a call or `#` comes before it. */
  readonly isContent?: boolean;
  /** The last line with content, once it is closed. */
  end?: number;
}

const STATEMENT = /(?:let|set|show|import|include|if|for|while|context|return)\b/y;
const NAME = /[\p{L}_][\p{L}\p{N}_-]*(?:\.[\p{L}_][\p{L}\p{N}_-]*){0,20}/uy;
const LINK = /https?:\/\/[^\s\])]*/y;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '{': '}', '[': ']' };

function matchLength(regex: RegExp, text: string, at: number): number {
  regex.lastIndex = at;
  return regex.exec(text)?.[0].length ?? 0;
}

/** Follows Typst's modes through lines: markup holds code and math, and code holds markup again. */
class Modes {
  readonly open: Frame[] = [];
  readonly contents: Frame[] = [];
  private text = '';
  private line = 0;

  get mode(): Mode {
    return this.open.at(-1)?.mode ?? 'markup';
  }

  /** `keep` gets the stretches that are markup or a comment. */
  read(text: string, line: number, keep?: (stretch: string) => void): void {
    [this.text, this.line] = [text, line];
    for (let at = 0; at < text.length; ) {
      const before = this.mode;
      const length = this.step(at);
      const isComment = before === 'comment' || (length > 1 && text.startsWith('//', at));
      keep?.(before === 'markup' || isComment ? text.slice(at, at + length) : ' ');
      at += length;
    }
    while (this.mode === 'statement') this.open.pop();
  }

  /** Reads one token, and returns its length. */
  private step(at: number): number {
    const { text, mode } = this;
    const char = text[at]!;
    const closer = this.open.at(-1)?.closer;
    if (closer && text.startsWith(closer, at)) return this.close(at);
    if (mode === 'raw') return 1;
    if (mode !== 'comment' && char === '\\') return 2;
    if (mode === 'string') return 1;
    if (text.startsWith('/*', at)) return this.enter('comment', '*/');
    if (mode === 'comment') return 1;
    if (text.startsWith('//', at)) return text.length - at;
    if (char === '`' && mode !== 'math') {
      const length = runLength(text, '`', at);
      return length === 2 ? 2 : this.enter('raw', '`'.repeat(length));
    }
    if (char === '$') return this.enter('math', '$');
    if (char === '"' && mode !== 'markup') return this.enter('string', '"');
    if (mode === 'code' || mode === 'statement') {
      if (char !== ']' || mode === 'code') return this.enterBracket(char) || 1;
      this.open.pop();
      return 0;
    }
    if (char === '#') return 1 + this.enterCode(at + 1);
    if (mode === 'math') return 1;
    if (char === '[' && this.open.length > 0) return this.enter('markup', ']');
    return (char === 'h' && matchLength(LINK, text, at)) || 1;
  }

  private enter(mode: Mode, closer: string, isContent = false): number {
    const frame = { mode, closer, line: this.line, isContent };
    this.open.push(frame);
    if (isContent) this.contents.push(frame);
    return closer.length;
  }

  private enterBracket(char = ''): number {
    const closer = CLOSERS[char];
    return closer ? this.enter(char === '[' ? 'markup' : 'code', closer, char === '[') : 0;
  }

  private enterCode(at: number): number {
    if (matchLength(STATEMENT, this.text, at) > 0) return this.enter('statement', ';') - 1;
    if (this.text[at] === '"') return this.enter('string', '"');
    const name = matchLength(NAME, this.text, at);
    return name > 0 && this.text[at + name] === '{' ? name : name + this.enterBracket(this.text[at + name]);
  }

  private close(at: number): number {
    const frame = this.open.pop()!;
    frame.end = at === skipBlanks(this.text) ? this.line - 1 : this.line;
    const after = at + frame.closer.length;
    const isCall =
      (frame.isContent || frame.closer === ')') && (this.mode === 'markup' || this.mode === 'math');
    if (!isCall) return frame.closer.length;
    const method = this.text[after] === '.' ? matchLength(NAME, this.text, after + 1) : 0;
    const next = after + (method > 0 ? method + 1 : 0);
    return next - at + (this.text[next] === '{' ? 0 : this.enterBracket(this.text[next]));
  }
}

function headingAt(text: string, line: number): Heading | undefined {
  const column = skipBlanks(text);
  const rank = runLength(text, '=', column);
  if (rank === 0 || text[column + rank] !== ' ') return undefined;
  return { line, rank, title: text.slice(column + rank).trim(), column, symbol: '=' };
}

/** Reads until nothing is open. Math or code that never closes is being typed, and hides no heading. */
const reader: BlockReader<Part> = (lines, from, findings) => {
  const modes = new Modes();
  const candidates: { heading: Heading; frame: Frame | undefined }[] = [];
  let line = from;
  do {
    const heading = headingAt(lines[line]!, line);
    if (heading) candidates.push({ heading, frame: modes.open.at(-1) });
    modes.read(lines[line]!, line);
  } while (++line < lines.length && modes.open.length > 0);

  const counts = ({ mode, end, closer }: Frame) =>
    mode === 'markup' || (end === undefined && mode !== 'comment' && !closer.startsWith('```'));
  const parts: Part[] = candidates
    .filter(({ frame }) => !frame || counts(frame))
    .map(({ heading }) => ({ ...heading, type: 'heading' }));
  for (const { line: first, end = first } of modes.contents) {
    if (end > first) parts.push({ type: 'container', line: first, end });
  }
  for (const part of parts.sort((a, b) => a.line - b.line)) findings.add(part);
  return line;
};

const LABEL = /^\s*<[^\s<>]+>\s*$/;

export const typst: Format = {
  filetypes: { typst: 'typ typst' },
  read({ scan }) {
    const parts = scan('markup', reader);
    return { headings: bounded(only('heading', parts), only('container', parts)) };
  },
  plainText({ lines }) {
    const modes = new Modes();
    const texts: string[] = [];
    return (line) => {
      for (let next = texts.length; next <= line; next++) {
        texts.push('');
        modes.read(lines[next]!, next, (stretch) => {
          texts[next] += stretch;
        });
      }
      return texts[line]!;
    };
  },
  attributes: /<[^\s<>]+>$/,
  clinging: [LABEL, LABEL],
};
