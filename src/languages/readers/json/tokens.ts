import { skipBlanks } from '../../../core/lines';

export type Token = 'opener' | 'closer' | 'comma' | 'colon' | 'string' | 'word' | 'comment' | 'end of line';

const BACKSLASH = 92;
/** A slash ends only a sound word, so that a path which a stray quote has laid bare starts no comment. */
const WORD = /(?:true|false|null|[-+.\dEe]+)(?=\/)|[^ \t"[\]{},:]+/y;

/** Past the closing quote. A half-typed string ends with its line. */
function stringEnd(text: string, opener: number): number {
  for (let quote = text.indexOf('"', opener + 1); quote >= 0; quote = text.indexOf('"', quote + 1)) {
    let escapes = 0;
    while (text.charCodeAt(quote - 1 - escapes) === BACKSLASH) escapes++;
    if (escapes % 2 === 0) return quote + 1;
  }
  return text.length;
}

/** The tokens of JSON with comments, from the start of any line that is in no comment. */
export class Tokens {
  /** The line that the last token ends on, and its text. */
  line = 0;
  text = '';
  /** The columns of the last token. */
  start = 0;
  stop = 0;
  /** It is the first on its line. */
  leads = false;
  /** A comment was never closed. It ends with its line, which only all later lines can tell. */
  sawAll = false;

  constructor(private readonly lines: readonly string[]) {}

  goTo(line: number): void {
    this.line = line;
    this.text = this.lines[line]!;
    this.stop = 0;
  }

  next(): Token {
    const { text } = this;
    this.leads = this.stop === 0;
    if (this.stop >= text.length) return 'end of line';
    const start = skipBlanks(text, this.stop);
    this.start = start;
    this.stop = start + 1;
    if (start === text.length) return 'end of line';
    switch (text[start]) {
      case '{':
      case '[':
        return 'opener';
      case '}':
      case ']':
        return 'closer';
      case ',':
        return 'comma';
      case ':':
        return 'colon';
      case '"':
        this.stop = stringEnd(text, start);
        return 'string';
      case '/':
        if (text[start + 1] === '/' || text[start + 1] === '*') return this.comment();
    }
    WORD.lastIndex = start;
    WORD.test(text);
    this.stop = WORD.lastIndex;
    return 'word';
  }

  private comment(): Token {
    const { lines, text, start } = this;
    this.stop = text.length;
    if (text[start + 1] === '/') return 'comment';
    let { line } = this;
    let closer = text.indexOf('*/', start + 2);
    while (closer < 0 && !this.sawAll) {
      if (++line < lines.length) closer = lines[line]!.indexOf('*/');
      else this.sawAll = true;
    }
    if (closer >= 0) {
      this.goTo(line);
      this.stop = closer + 2;
    }
    return 'comment';
  }
}
