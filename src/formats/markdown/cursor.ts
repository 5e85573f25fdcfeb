const TAB_STOP = 4;

/** A position in a line, counted in columns as CommonMark does: a tab can be consumed in part. */
export class Cursor {
  text = '';
  /** The index of the next character that is no space or tab. */
  next = 0;
  private nextColumn = 0;
  private column = 0;

  begin(text: string): void {
    this.text = text;
    this.next = this.nextColumn = this.column = 0;
    this.findNext();
  }

  /** Columns of white space before the next character. */
  get indent(): number {
    return this.nextColumn - this.column;
  }

  get blank(): boolean {
    return this.next === this.text.length;
  }

  get char(): string {
    return this.text.charAt(this.next);
  }

  /** Consumes up to this many columns of the white space. */
  skipColumns(count: number): void {
    this.column += Math.min(count, this.indent);
  }

  /** Consumes the white space and `length` characters after it. */
  skipMarker(length: number): void {
    this.next += length;
    this.column = this.nextColumn += length;
    this.findNext();
  }

  /** Matches a sticky regex at the next character. */
  match(regex: RegExp): RegExpExecArray | null {
    regex.lastIndex = this.next;
    return regex.exec(this.text);
  }

  private findNext(): void {
    for (; this.next < this.text.length; this.next++) {
      const char = this.text[this.next];
      if (char === ' ') this.nextColumn++;
      else if (char === '\t') this.nextColumn += TAB_STOP - (this.nextColumn % TAB_STOP);
      else return;
    }
  }
}
