// What each line of JSON means for its folds. No line needs to know how deep it stands, so reading resumes anywhere.
import type { BlockReader } from '../../../core/scan';
import type { Located } from '../../../core/splice';
import { Tokens } from './tokens';

/** The brackets of a line that have no partner on it. The closers come first. */
export interface Brackets {
  readonly closers: number;
  readonly openers: number;
  /** The line starts with a closer. */
  readonly leads: boolean;
}

/** Some lines. Those that have such brackets are listed, counted from the first. */
export interface Block extends Located {
  readonly rows: readonly number[];
  readonly brackets: readonly Brackets[];
}

export interface Comment extends Located {
  readonly end: number;
  /** It has its lines to itself. */
  readonly isLead: boolean;
}

export const BLOCKS = 0;
export const COMMENTS = 1;

/** Nearly all lines share these. */
const OPENER: Brackets = { closers: 0, openers: 1, leads: false };
const CLOSER: Brackets = { closers: 1, openers: 0, leads: true };

function bracketsOf(closers: number, openers: number, leads: boolean): Brackets {
  if (closers + openers > 1 || (closers > 0 && !leads)) return { closers, openers, leads };
  return leads ? CLOSER : OPENER;
}

const NO_CODE = /^\s*(?:$|\/)/;
const USUAL_BLOCK_LINES = 61;
const MAX_BLOCK_LINES = 2048;
const HASHED_LENGTH = 6;

/** A block for each line would take a fifth of the memory. As the text tells where they end, they line up after an edit. */
function endsBlock(text: string): boolean {
  let hash = text.length;
  for (let at = Math.max(text.length - HASHED_LENGTH, 0); at < text.length; at++)
    hash = (hash * 31 + text.charCodeAt(at)) | 0;
  return hash % USUAL_BLOCK_LINES === 1;
}

export const readBlock: BlockReader<Block | Comment> = (lines, from, findings) => {
  const tokens = new Tokens(lines);
  tokens.goTo(from);
  const rows: number[] = [];
  const brackets: Brackets[] = [];
  let closers = 0;
  let openers = 0;
  let leads = false;
  for (;;) {
    const { line } = tokens;
    const token = tokens.next();
    if (token === 'opener') openers++;
    else if (token === 'closer') {
      if (openers > 0) openers--;
      else closers++;
      leads ||= tokens.leads;
    } else if (token === 'comment' && (tokens.leads || tokens.line > line)) {
      const isLead = tokens.leads && NO_CODE.test(tokens.text.slice(tokens.stop));
      findings.add({ line, end: tokens.line, isLead }, COMMENTS);
    }
    if (token !== 'end of line' && tokens.line === line) continue;
    if (closers + openers > 0) {
      rows.push(line - from);
      brackets.push(bracketsOf(closers, openers, leads));
    }
    closers = openers = 0;
    leads = false;
    if (token !== 'end of line') continue;
    const mayEnd = !tokens.sawAll && (line - from >= MAX_BLOCK_LINES || endsBlock(tokens.text));
    if (mayEnd || line + 1 === lines.length) break;
    tokens.goTo(line + 1);
  }
  // Copies have no room to spare.
  findings.add({ line: from, rows: rows.slice(), brackets: brackets.slice() }, BLOCKS);
  return tokens.line + 1;
};
