// Finds the lines that break a text. Each statement is tried between the heads and closers around it, and the
// search goes on inside those that fail.
import type { Rows } from '../languages/item';
import type { Statements } from './statements';

/** A short statement may need the next ones, as an annotation does. */
const MAX_JOINED = 3;
const SHORT = 30;
/** So many statements or lines are each tried as the only culprit. */
const FEW = 6;
/** How many lines may be tried for each of the text's, so that code full of errors costs no more. */
const EFFORT = 12;
const MIN_EFFORT = 2000;

export interface Culprit extends Rows {
  /** The last line of the statement that it is, or is a part of. */
  readonly limit: number;
}

/** The heads above some rows, and the closers below them. */
interface Context {
  readonly above: readonly string[];
  readonly below: readonly string[];
}

const OUTERMOST: Context = { above: [], below: [] };
const NO_ROWS: Rows = { first: 0, last: -1 };

const size = ({ first, last }: Rows) => last - first + 1;

/** The lines with some rows blank. `offset` is the row of the first line. */
export function without(lines: readonly string[], rows: readonly Rows[], offset = 0): string[] {
  const rest = lines.slice();
  for (const { first, last } of rows) rest.fill('', first - offset, last - offset + 1);
  return rest;
}

const spanOf = (statements: readonly Rows[]) => ({
  first: statements[0]!.first,
  last: statements.at(-1)!.last,
});

/** Culprits in order, without which the rows that were searched are sound. */
type Found = Promise<Culprit[] | undefined>;

export class Search {
  private effort: number;

  /** `filler` stands for an empty body. */
  constructor(
    private readonly lines: readonly string[],
    private readonly statements: Statements,
    private readonly parses: (lines: readonly string[]) => Promise<boolean>,
    private readonly filler = '',
  ) {
    this.effort = MIN_EFFORT + EFFORT * lines.length;
  }

  /** The culprits in a run of `all` the outermost statements. Those inside bodies are the surest, and need not be all. */
  async among(statements: readonly Rows[], all: readonly Rows[]): Promise<Culprit[]> {
    const broken = await this.broken(OUTERMOST, statements);
    const stray = await this.interruption(OUTERMOST, all, broken);
    if (stray) return stray;
    const inner: Culprit[] = [];
    for (const statement of broken) inner.push(...((await this.inBodies(OUTERMOST, [statement])) ?? []));
    return inner.length > 0 ? inner : ((await this.explain(OUTERMOST, statements, broken)) ?? []);
  }

  private async isSound({ above, below }: Context, rows: Rows, omitted: readonly Rows[] = []) {
    this.effort -= above.length + size(rows) + below.length;
    if (this.effort < 0) return false;
    const lines = without(this.lines.slice(rows.first, rows.last + 1), omitted, rows.first);
    return this.parses(above.concat(lines.some(Boolean) ? lines : this.filler, below));
  }

  /** Of statements that fail together, those that fail on their own and with the next ones. */
  private async broken(context: Context, statements: readonly Rows[]): Promise<readonly Rows[]> {
    if (statements.length === 1) return statements;
    const broken: Rows[] = [];
    for (let index = 0; index < statements.length; ) {
      const run = statements.slice(
        index,
        index + (size(this.statements.trimmed(statements[index]!)) < SHORT ? MAX_JOINED : 1),
      );
      let count = 1;
      while (count <= run.length && !(await this.isSound(context, spanOf(run.slice(0, count))))) count++;
      if (count > run.length) broken.push(run[0]!);
      index += count > run.length ? 1 : count;
    }
    return broken;
  }

  private async inBody(context: Context, body: Rows): Found {
    const statements = this.statements.in(body);
    const broken = await this.broken(context, statements);
    return (
      (await this.interruption(context, statements, broken)) ??
      (broken.length === 1 ? await this.inBodies(context, broken) : undefined) ??
      this.explain(context, statements, broken)
    );
  }

  /** A line with too little indentation, which has cut a statement in two. */
  private async interruption(context: Context, statements: readonly Rows[], broken: readonly Rows[]): Found {
    for (const statement of broken.slice(0, FEW)) {
      const index = statements.indexOf(statement);
      for (const at of [index, index - 1]) {
        const [earlier, later, next] = [statements[at], statements[at + 1], statements[at + 2]];
        if (!earlier || !later || !this.statements.interrupts(earlier, later)) continue;
        // The loss of a head also makes good a closer that is missing above it, or a fault in a body that has none.
        const mayHoldIt = earlier === statement || this.statements.ownLines(later).length === 1;
        if (mayHoldIt && (await this.inBodies(context, [statement]))) break;
        const { first } = this.statements.trimmed(later);
        const found = [{ first, last: first, limit: first }];
        // The closer of what was cut may stand alone.
        for (const last of next ? [later, next] : [later])
          if (await this.isSound(context, spanOf([earlier, last]), found)) return found;
      }
    }
    return undefined;
  }

  /** A statement may be broken only because it was cut badly, so the fewest culprits are tried first. */
  private async explain(context: Context, statements: readonly Rows[], broken: readonly Rows[]): Found {
    const isFew = broken.length > 0 && broken.length <= FEW;
    const inner = isFew && broken.length > 1 ? await this.inBodies(context, broken) : undefined;
    if (inner) return inner;
    // Without any one of several openers the rest may be sound, and the last is the one that lacks a closer.
    const suspects = isFew ? broken.toReversed() : await this.whereItBreaks(context, statements);
    const span = spanOf(statements);
    for (const suspect of suspects) {
      const found = await this.inStatement(context, suspect, span);
      if (found && (await this.isSound(context, span, found))) return found;
    }
    const all: Culprit[] = [];
    for (const statement of broken) all.push(...((await this.inStatement(context, statement)) ?? []));
    return all.length > 0 && (await this.isSound(context, span, all)) ? all : undefined;
  }

  /** The statements between which a sound start ends, the shorter first. Some need all those before them. */
  private async whereItBreaks(context: Context, statements: readonly Rows[]): Promise<Rows[]> {
    if (await this.isSound(context, spanOf(statements))) return [];
    let [sound, broken] = [0, statements.length];
    while (broken - sound > 1) {
      const count = (sound + broken) >> 1;
      if (await this.isSound(context, spanOf(statements.slice(0, count)))) sound = count;
      else broken = count;
    }
    const lengthOf = (rows: Rows) => size(this.statements.trimmed(rows));
    return statements
      .slice(Math.max(sound - 1, 0), broken)
      .reverse()
      .sort((a, b) => lengthOf(a) - lengthOf(b));
  }

  /** Searches the bodies that are to blame, of statements that may be parts of one. */
  private async inBodies(context: Context, statements: readonly Rows[]): Found {
    const { first, last } = this.statements.trimmed(spanOf(statements));
    const bodies = statements.flatMap((statement) => this.statements.bodiesOf(statement));
    // A short one may be a wrapped condition, which cannot be left out.
    const long = bodies.filter((body) => size(body) >= SHORT);
    const code = this.lines
      .slice(first, last + 1)
      .map((text, row) => (this.statements.isCode(first + row) ? text : ''));
    let frame = without(code, long, first);
    for (const body of long) frame[body.first - first] = this.filler;
    const culprits: Culprit[] = [];
    for (const body of bodies.reverse()) {
      if (this.effort < 0) break;
      const around = {
        above: context.above.concat(frame.slice(0, body.first - first).filter(Boolean)),
        below: frame
          .slice(body.last + 1 - first)
          .filter(Boolean)
          .concat(context.below),
      };
      const isGuilty =
        bodies.length === 1 || ((await this.isSound(around, NO_ROWS)) && !(await this.isSound(around, body)));
      const found = (isGuilty && (await this.inBody(around, body))) || [];
      culprits.unshift(...found);
      if (found.length > 0) frame = without(frame, found, first);
    }
    return culprits.length > 0 ? culprits : undefined;
  }

  /** As little of a statement as makes the rows `within` sound. An outermost one with a body is not blamed whole. */
  private async inStatement(context: Context, statement: Rows, within = statement): Found {
    const { first, last } = this.statements.trimmed(statement);
    const whole = this.statements.hasLooseString(statement) ? undefined : [{ first, last, limit: last }];
    if (this.statements.bodiesOf(statement).length === 0) return whole;
    const inner = await this.inBodies(context, [statement]);
    if (inner) return inner;
    const ownLines = this.statements.ownLines(statement);
    // Without a head that has no closer, its body would pass to the statement before.
    for (const line of ownLines.length > 1 ? ownLines.slice(0, FEW) : []) {
      const own = [{ first: line, last: line, limit: last }];
      if (await this.isSound(context, within, own)) return own;
    }
    return context === OUTERMOST ? undefined : whole;
  }
}
