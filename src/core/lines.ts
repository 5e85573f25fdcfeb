const SPACE = 32;
const TAB = 9;

/** The index of the first character from `from` on that is no space or tab, else the length. */
export function skipBlanks(text: string, from = 0): number {
  let index = from;
  for (let code = text.charCodeAt(index); code === SPACE || code === TAB; code = text.charCodeAt(index))
    index++;
  return index;
}

export function isBlank(text: string): boolean {
  return skipBlanks(text) === text.length;
}

/** The width of the line's leading white space, in columns. */
export function indentOf(text: string, tabstop: number): number {
  let width = 0;
  for (let index = 0; ; index++) {
    const code = text.charCodeAt(index);
    if (code === SPACE) width++;
    else if (code === TAB) width += tabstop - (width % tabstop);
    else return width;
  }
}

/** How many times `symbol` stands in a row at `from`. */
export function runLength(text: string, symbol: string, from = 0): number {
  let count = 0;
  while (symbol !== '' && text.startsWith(symbol, from + count * symbol.length)) count++;
  return count;
}

/** The last non-blank line from `first` to `last`, else `first`. */
export function lastNonBlank(lines: readonly string[], first: number, last: number): number {
  let line = last;
  while (line > first && isBlank(lines[line]!)) line--;
  return line;
}
