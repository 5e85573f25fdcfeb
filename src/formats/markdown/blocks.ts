import { isBlank, runLength, skipBlanks } from '../../core/lines';
import type { BlockReader, Findings } from '../../core/scan';
import { ADMONITION, CALLOUT, startsTable } from './boxes';
import { Cursor } from './cursor';
import { definitionLines } from './definitions';
import {
  type BlockEnd,
  divFence,
  enclosureAt,
  enclosureEnd,
  frontMatterEnd,
  isAnchor,
  leadOf,
  mathEnd,
  percentCommentEnd,
} from './extensions';
import { type HtmlEnd, htmlBlockEnd, htmlHeading, wrapperTags } from './html';

export interface MarkdownOptions {
  readonly front_matter: boolean;
  readonly code_blocks: boolean;
  readonly lists: boolean;
  readonly divs: boolean;
  readonly quotes: boolean;
  readonly tables: boolean;
  readonly comments: boolean;
  readonly html_headings: boolean;
}

/** With `literals`, code and math are among the blocks. */
type Wanted = Partial<MarkdownOptions> & { readonly literals?: boolean };

export const DIV_FENCE = ':::';
/** Headings have a list of their own, which spares each edit a pass over them. */
export const HEADING_LIST = 1;

export interface Block {
  readonly type:
    | 'heading'
    | 'frontMatter'
    | 'fence'
    | 'item'
    | 'quote'
    | 'box'
    | 'table'
    | 'comment'
    | 'literal'
    | 'open'
    | 'close';
  readonly line: number;
  end: number;
  readonly rank: number;
  /** A heading's text, a fence's info string, or the name of the tag that opens or closes. */
  readonly title: string;
  /** How many lines above a heading are its anchors. */
  readonly lead: number;
}

/** A block quote, or a list item or admonition whose content is indented by `width`. */
type Container =
  | { readonly width?: undefined; readonly block: Block }
  | { readonly width: number; readonly block: Block; empty: boolean };

type Leaf =
  | { readonly type: 'paragraph'; readonly line: number; readonly texts: string[]; table?: Block }
  | { readonly type: 'fence'; readonly symbol: string; readonly length: number; readonly block: Block }
  | { readonly type: 'html'; readonly end: HtmlEnd; readonly comment: Block | undefined };

const CODE_INDENT = 4;
const LIST_MARKER = /(?:[-+*]|(\d{1,9})[.)])(?=[ \t]|$)/y;

/** Starts with a letter, and ends in neither a tag nor a comment's opener. */
function isProse(text: string): boolean {
  const code = text.charCodeAt(0) | 32;
  if (code < 97 || code > 122) return false;
  const last = text[text.length - 1];
  return last !== '>' && last !== '%';
}

function atxTitle(content: string): string {
  const text = content.trim();
  let end = text.length;
  while (text[end - 1] === '#') end--;
  return end === 0 || ' \t'.includes(text[end - 1]!) ? text.slice(0, end).trimEnd() : text;
}

/** CommonMark's block structure, line by line, keeping only what decides where headings are. */
class BlockParser {
  private readonly cursor = new Cursor();
  private containers: Container[] = [];
  private leaf: Leaf | undefined;
  /** How many containers the current line continues. */
  private matched = 0;
  private line = 0;
  private lastFilled = 0;
  /** No rule starts before this index of the line; remembered so that `- - - - x` stays linear. */
  private ruleFrom = 0;
  /** The block's anchors since its last heading. */
  private anchors: number[] = [];
  private lines: readonly string[] = [];
  private findings!: Findings<Block>;

  constructor(private readonly options: Wanted) {}

  /** Reads until nothing is open, or until the next outermost list item. */
  read(lines: readonly string[], from: number, findings: Findings<Block>): number {
    if (lines[from] === '') return from + 1;
    this.lines = lines;
    this.findings = findings;
    this.line = this.lastFilled = from;
    if (this.anchors.length > 0) this.anchors = [];
    do {
      if (this.line === 0 && this.readFrontMatter()) continue;
      if (this.takePlainLine(lines[this.line]!)) continue;
      this.cursor.begin(lines[this.line]!);
      const blank = this.cursor.blank;
      // A further blank line changes nothing, however many containers are open.
      if (blank && this.line > this.lastFilled + 1) continue;
      if (this.readLine() === 'next item') break;
      if (!blank) this.lastFilled = this.line;
    } while (++this.line < lines.length && (this.leaf || this.containers.length > 0 || this.isAtAnchor()));
    this.matched = 0;
    this.closeUnmatched();
    return this.line;
  }

  /** Whose an anchor is depends on the text that it hugs and on the next below, so the three are one block. */
  private isAtAnchor(): boolean {
    const { anchors, lastFilled, line } = this;
    return anchors.at(-1) === lastFilled || (lastFilled === line - 1 && isAnchor(this.lines[line]!));
  }

  /** Most lines are prose or fenced code that cannot change the block, and need no cursor. */
  private takePlainLine(text: string): boolean {
    const { leaf } = this;
    if (this.containers.length > 0) return false;
    if (leaf?.type === 'fence' && !text.includes(leaf.symbol) && !isBlank(text)) {
      leaf.block.end = this.line;
    } else if (leaf?.type === 'paragraph' && isProse(text)) {
      leaf.texts.push(text);
    } else if (!leaf && isProse(text)) {
      this.leaf = { type: 'paragraph', line: this.line, texts: [text] };
    } else {
      return false;
    }
    this.lastFilled = this.line;
    return true;
  }

  private readFrontMatter(): boolean {
    const end = frontMatterEnd(this.lines);
    if (end === 'unclosed') this.findings.lookedAhead();
    if (typeof end !== 'number') return false;
    this.add('frontMatter').end = end;
    this.line = this.lastFilled = end;
    return true;
  }

  private readLine(): 'next item' | undefined {
    const { cursor, containers } = this;
    this.matched = this.ruleFrom = 0;
    while (this.matched < containers.length && this.continues(containers[this.matched]!)) this.matched++;
    if (this.matched === containers.length && this.continueVerbatim()) return;

    while (!cursor.blank && cursor.indent < CODE_INDENT) {
      if (cursor.char === '>') {
        this.startQuote();
        continue;
      }
      if (this.startLeaf()) return;
      const marker = this.listMarker();
      if (marker === undefined) break;
      if (this.matched === 0 && containers.length > 0) return 'next item';
      this.startItem(marker);
    }

    if (cursor.blank) {
      this.closeUnmatched();
    } else if (this.leaf?.type !== 'paragraph' && cursor.indent >= CODE_INDENT) {
      // Indented code needs no state: each of its lines reads the same alone.
      this.startBlock();
      this.addLiteral();
    } else {
      this.readText(cursor.text.slice(cursor.next));
    }
  }

  private readText(text: string): void {
    if (text.endsWith('%%') && this.skipComment()) return;
    if (this.leaf?.type === 'paragraph') {
      if (this.options.tables) this.startTable(this.leaf, text);
      this.leaf.texts.push(text);
    } else {
      this.startBlock();
      this.leaf = { type: 'paragraph', line: this.line, texts: [text] };
    }
    const end = text.trimEnd();
    if ((end.endsWith('>') && !text.includes('`')) || end.endsWith(')=')) this.addTags(text);
  }

  private continues(container: Container): boolean {
    const { cursor } = this;
    if (container.width === undefined) {
      if (cursor.indent >= CODE_INDENT || cursor.char !== '>') return false;
      this.skipQuoteMarker();
      return true;
    }
    if (cursor.blank) return !container.empty;
    if (cursor.indent < container.width) return false;
    cursor.skipColumns(container.width);
    return true;
  }

  private startQuote(): void {
    const { divs, quotes } = this.options;
    this.startBlock();
    this.skipQuoteMarker();
    const block =
      divs && this.cursor.match(CALLOUT) ? this.add('box') : this.add('quote', '', quotes === true);
    this.matched = this.containers.push({ block });
  }

  private startAdmonition(): boolean {
    if (!this.options.divs || !this.cursor.match(ADMONITION)) return false;
    this.startBlock();
    this.containers.push({ width: this.cursor.indent + CODE_INDENT, block: this.add('box'), empty: false });
    return true;
  }

  /** To CommonMark a table is a paragraph, and it ends with that. */
  private startTable(paragraph: Leaf & { type: 'paragraph' }, text: string): void {
    if (paragraph.table || !startsTable(paragraph.texts.at(-1)!, text)) return;
    paragraph.table = this.add('table', '', true, this.line - 1);
  }

  private skipQuoteMarker(): void {
    this.cursor.skipMarker(1);
    this.cursor.skipColumns(1);
  }

  /** Takes the line if a fence or an HTML block is open. */
  private continueVerbatim(): boolean {
    const { cursor, leaf } = this;
    if (leaf?.type === 'fence') {
      const mayClose = cursor.char === leaf.symbol && cursor.indent < CODE_INDENT;
      const length = mayClose ? runLength(cursor.text, leaf.symbol, cursor.next) : 0;
      if (!cursor.blank) leaf.block.end = this.line;
      if (length >= leaf.length && this.blankAfter(length)) this.leaf = undefined;
      return true;
    }
    if (leaf?.type !== 'html') return false;
    const text = cursor.text.slice(cursor.next);
    if (leaf.end === 'blank' ? cursor.blank : leaf.end.test(text)) this.leaf = undefined;
    if (leaf.end === 'blank') {
      if (this.options.html_headings) this.addHeading(htmlHeading(text));
      this.addTags(text);
    } else if (!leaf.comment) {
      this.addLiteral();
    } else if (!cursor.blank) {
      leaf.comment.end = this.line;
    }
    return true;
  }

  private startLeaf(): boolean {
    switch (this.cursor.char) {
      case '#':
        return this.startAtxHeading();
      case '`':
      case '~':
        return this.startFence();
      case '<':
        return this.startHtml();
      case '=':
        return this.underline(1);
      case '-':
        return this.underline(2) || this.startRule();
      case '*':
      case '_':
        return this.startRule();
      case '$':
        return this.matched === 0 && this.skipTo(mathEnd(this.lines, this.line), true);
      case '{':
        return this.skipEnclosure();
      case '%':
        return this.skipComment();
      case ':':
        return this.startDivFence();
      case '!':
      case '?':
        return this.startAdmonition();
      default:
        return false;
    }
  }

  private startAtxHeading(): boolean {
    const { text, next } = this.cursor;
    const rank = runLength(text, '#', next);
    if (rank > 6 || !' \t'.includes(text.charAt(next + rank))) return false;
    this.startBlock();
    this.addHeading({ rank, title: atxTitle(text.slice(next + rank)) });
    return true;
  }

  private startFence(): boolean {
    const { text, next, char: symbol } = this.cursor;
    const length = runLength(text, symbol, next);
    if (length < 3 || (symbol === '`' && text.includes('`', next + length))) return false;
    this.startBlock();
    const block = this.add('fence', text.slice(next + length).trim(), this.options.code_blocks === true);
    this.leaf = { type: 'fence', symbol, length, block };
    return true;
  }

  private startHtml(): boolean {
    const end = htmlBlockEnd(this.cursor.text.slice(this.cursor.next), this.leaf?.type === 'paragraph');
    if (!end) return false;
    this.startBlock();
    const isComment = this.cursor.text.startsWith('<!--', this.cursor.next);
    this.leaf = { type: 'html', end, comment: isComment ? this.addComment() : undefined };
    return this.continueVerbatim();
  }

  private underline(rank: number): boolean {
    const { cursor, leaf } = this;
    if (leaf?.type !== 'paragraph' || !this.interruptsParagraph()) return false;
    if (!this.blankAfter(runLength(cursor.text, cursor.char, cursor.next))) return false;
    const definitions = definitionLines(leaf.texts);
    if (definitions === leaf.texts.length) return false;
    let first = definitions;
    while (first < leaf.texts.length - 1 && isAnchor(leaf.texts[first]!)) first++;
    const title = leaf.texts.slice(first).map((text) => text.trimEnd());
    this.addHeading({ rank, title: title.join(' ') }, leaf.line + first);
    this.leaf = undefined;
    return true;
  }

  private startRule(): boolean {
    const { text, next, char } = this.cursor;
    if (next < this.ruleFrom) return false;
    let count = 0;
    for (this.ruleFrom = next; text[this.ruleFrom] === char; count++) {
      this.ruleFrom = skipBlanks(text, this.ruleFrom + 1);
    }
    if (count < 3 || this.ruleFrom < text.length) return false;
    this.startBlock();
    return true;
  }

  private skipEnclosure(): boolean {
    const enclosure = this.matched === 0 && enclosureAt(this.cursor.text);
    return !!enclosure && this.skipTo(enclosureEnd(this.lines, this.line, enclosure), enclosure.isCode);
  }

  private skipComment(): boolean {
    return this.matched === 0 && this.skipTo(percentCommentEnd(this.lines, this.line), false);
  }

  private skipTo(end: BlockEnd, isLiteral: boolean): boolean {
    if (end === 'unclosed') this.findings.lookedAhead();
    if (typeof end !== 'number') return false;
    this.startBlock();
    if (isLiteral) this.addLiteral(end);
    else this.addComment().end = end;
    this.line = end;
    return true;
  }

  private startDivFence(): boolean {
    const type = this.matched === 0 && divFence(this.cursor.text.slice(this.cursor.next));
    if (!type) return false;
    this.startBlock();
    this.add(type, DIV_FENCE);
    return true;
  }

  /** The length of the list marker at the cursor, if an item may start here. */
  private listMarker(): number | undefined {
    const marker = this.cursor.char <= '9' && this.cursor.match(LIST_MARKER);
    if (!marker) return undefined;
    const { length } = marker[0];
    const startsList = Number(marker[1] ?? 1) === 1 && !this.blankAfter(length);
    return startsList || !this.interruptsParagraph() ? length : undefined;
  }

  private startItem(markerLength: number): void {
    const { cursor } = this;
    const markerEnd = cursor.indent + markerLength;
    this.startBlock();
    cursor.skipMarker(markerLength);
    const gap = cursor.blank || cursor.indent > CODE_INDENT ? 1 : cursor.indent;
    cursor.skipColumns(gap);
    const block = this.add('item', '', this.options.lists === true);
    this.matched = this.containers.push({ width: markerEnd + gap, block, empty: true });
  }

  private interruptsParagraph(): boolean {
    return this.leaf?.type === 'paragraph' && this.matched === this.containers.length;
  }

  private blankAfter(length: number): boolean {
    return isBlank(this.cursor.text.slice(this.cursor.next + length));
  }

  private startBlock(): void {
    this.closeUnmatched();
    const parent = this.containers.at(-1);
    if (parent?.width !== undefined) parent.empty = false;
  }

  private closeUnmatched(): void {
    const { leaf } = this;
    if (leaf?.type === 'paragraph' && leaf.table) leaf.table.end = this.lastFilled;
    this.leaf = undefined;
    while (this.containers.length > this.matched) this.containers.pop()!.block.end = this.lastFilled;
  }

  private add(type: Block['type'], title = '', wanted = true, line = this.line): Block {
    const block = { type, line, end: line, rank: 0, title, lead: 0 };
    if (wanted) this.findings.add(block);
    return block;
  }

  private addComment(): Block {
    return this.add('comment', '', this.options.comments === true);
  }

  private addLiteral(end = this.line): void {
    if (this.options.literals) this.add('literal').end = end;
  }

  private addTags(text: string): void {
    if (this.containers.length === 0 && isAnchor(this.cursor.text)) this.anchors.push(this.line);
    for (const { name, opens } of wrapperTags(text)) this.add(opens ? 'open' : 'close', name);
  }

  private addHeading(heading: { rank: number; title: string } | undefined, line = this.line): void {
    if (!heading || this.containers.length > 0) return;
    this.findings.add(
      {
        type: 'heading',
        line,
        end: this.line,
        rank: heading.rank,
        title: heading.title,
        lead: leadOf(this.lines, line, this.anchors),
      },
      HEADING_LIST,
    );
    this.anchors = [];
  }
}

export function blockReader(options: Wanted): BlockReader<Block> {
  const parser = new BlockParser(options);
  return (lines, from, findings) => parser.read(lines, from, findings);
}
