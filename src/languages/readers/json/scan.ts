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

export interface BracketLine extends Located {
  readonly brackets: Brackets;
}

export interface Comment extends Located {
  readonly end: number;
  /** It has its lines to itself. */
  readonly isLead: boolean;
}

export const BRACKET_LINES = 0;
export const COMMENTS = 1;

/** Nearly all lines share these, which halves their memory. */
const OPENER: Brackets = { closers: 0, openers: 1, leads: false };
const CLOSER: Brackets = { closers: 1, openers: 0, leads: true };

function bracketLine(line: number, closers: number, openers: number, leads: boolean): BracketLine {
  if (closers + openers > 1 || (closers > 0 && !leads))
    return { line, brackets: { closers, openers, leads } };
  return { line, brackets: leads ? CLOSER : OPENER };
}

const NO_CODE = /^\s*(?:$|\/)/;

/** A block is a line, with those that its comments run over. */
export const readBlock: BlockReader<BracketLine | Comment> = (lines, from, findings) => {
  const tokens = new Tokens(lines);
  tokens.goTo(from);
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
    if (closers + openers > 0) findings.add(bracketLine(line, closers, openers, leads), BRACKET_LINES);
    closers = openers = 0;
    leads = false;
    if (token !== 'end of line') continue;
    if (!tokens.sawAll || line + 1 === lines.length) return line + 1;
    tokens.goTo(line + 1);
  }
};
