import { isBlank } from '../core/lines';
import type { Section } from '../core/sections';
import { spanAt } from '../core/spans';
import { isAnchor } from '../formats/markdown/extensions';
import type { Spelling } from '../formats/spelling';
import { NEW_TITLE, objection, type Reading, readingOf } from './check';
import { siblingsOf } from './move';
import { afterSteps, insertion, type Step } from './steps';
import { blocksOf, contentEnd, markupOf, nextBreak, spellerOf, type Text, wantsBlankLines } from './text';

export interface Edit {
  readonly steps: readonly Step[];
  /** The cursor's line afterwards. */
  readonly line: number;
  /** The byte at which to start typing. */
  readonly typeAt?: number;
  /** The rules that have to grow with what is typed, as offsets from `line`. */
  readonly rules?: readonly number[];
  /** The first and last of the lines that change places, whose folds Neovim forgets. */
  readonly shuffled?: readonly [number, number];
}

/** An edit, or why there is none. */
export type Change = Edit | string;

const NO_SECTION = 'Not in a section';
const NO_RANK = 'The format has no such rank';
const present = (line: string | undefined) => (line === undefined ? [] : [line]);
const readings = (sections: readonly Section[], { lines }: Text) =>
  sections.map(({ heading }) => readingOf(heading, lines));

/** The edit as tight as it can be: blank lines are added around it only if its headings need them. */
function tightest(plan: (spaced: boolean) => { edit: Edit; objection: string | undefined }): Change {
  const tight = plan(false);
  const chosen = tight.objection ? plan(true) : tight;
  return chosen.objection ?? chosen.edit;
}

/** Bottom up, so that each step's line is still where it was. */
function respell({ heading: { line, end = line } }: Section, now: Spelling, next: Spelling): Step[] {
  const rule = (at: number, old?: string, wanted?: string): Step[] =>
    old === wanted ? [] : [{ op: 'lines', line: at, removed: present(old).length, lines: present(wanted) }];
  const [head, tail] = [Buffer.byteLength(now.prefix), Buffer.byteLength(now.suffix)];
  return [
    ...rule(now.below === undefined ? end + 1 : end, now.below, next.below),
    {
      op: 'ends',
      line: line + present(now.above).length,
      head,
      prefix: next.prefix,
      tail,
      suffix: next.suffix,
    },
    ...rule(line, now.above, next.above),
  ];
}

/** Straight below its first title, if that has rank 1, AsciiDoc reads author, revision and attributes. */
function hasHeaderLines(section: Section, text: Text): boolean {
  const { line, end = line } = section.heading;
  return markupOf(section, text)?.hasHeader === true && !isBlank(text.lines[end + 1] ?? '');
}
const HEADER_CHANGES = "That would change which lines are the document's header";

/** Promotes or demotes the cursor's heading, or its whole subtree. Either all headings change or none. */
export function shiftRank(text: Text, line: number, by: number, subtree: boolean): Change {
  const root = spanAt(text.sections, line);
  if (!root) return NO_SECTION;
  const isTitle = root === text.sections[0] && root.heading.rank + Math.min(by, 0) === 1;
  if (isTitle && hasHeaderLines(root, text)) return HEADER_CHANGES;
  const inside = ({ start, source }: Section) =>
    source === root.source && start >= root.start && start <= root.end;
  const shifted = new Set(subtree ? text.sections.filter(inside).reverse() : [root]);
  const spell = spellerOf(root, text);
  const steps: Step[] = [];
  for (const section of shifted) {
    const speller = spell(section);
    const next = speller?.at(section.heading.rank + by);
    if (!speller || !next) return NO_RANK;
    steps.push(...respell(section, speller.now, next));
  }
  const intend = (sections: readonly Section[]) =>
    readings(sections, text).map((now, at) =>
      shifted.has(sections[at]!) ? { ...now, rank: now.rank + by } : now,
    );
  // Another count of symbols changes how no other line reads; another rule may.
  const refusal = steps.some(({ op }) => op === 'lines') && objection(text, root, steps, intend);
  const growth = (step: Step) =>
    step.op === 'lines' && step.line <= line ? step.lines.length - step.removed : 0;
  const moved = steps.reduce((sum, step) => sum + growth(step), line);
  return refusal || { steps, line: Math.max(moved, Math.min(line, root.heading.line)) };
}

/** Why these neighbouring siblings cannot change places. */
function obstacle(siblings: readonly Section[], text: Text): string | undefined {
  const [first, last] = [siblings[0]!, siblings.at(-1)!];
  if (first.heading.rank !== last.heading.rank) return 'That would put one section under the other';
  const isTitle = first === text.sections[0] && first.heading.rank === 1;
  if (isTitle && siblings.some((section) => hasHeaderLines(section, text))) return HEADER_CHANGES;
  const owner = (line: number) => siblings.find(({ start, end }) => start <= line && line <= end);
  for (const [index, { end }] of siblings.slice(0, -1).entries()) {
    const between = text.lines.slice(end + 1, siblings[index + 1]!.start).find((line) => !isBlank(line));
    if (between) return `No section moves past "${between.trim().slice(0, 40)}"`;
  }
  const torn = blocksOf(first, text).find(({ line, end }) => owner(line) !== owner(end));
  return torn && `That would tear the block of lines ${torn.line + 1} to ${torn.end + 1}`;
}

/** Moves the cursor's subtree past `by` siblings. The blank lines between sections stay where they are. */
export function moveSubtree(text: Text, line: number, by: number): Change {
  const section = spanAt(text.sections, line);
  if (!section) return NO_SECTION;
  const siblings = siblingsOf(text.sections, section).filter(({ source }) => source === section.source);
  const from = siblings.indexOf(section);
  if (!siblings[from + by]) return `No section ${by < 0 ? 'above' : 'below'} to move past`;
  const involved = siblings.slice(Math.min(from, from + by), Math.max(from, from + by) + 1);
  const refusal = obstacle(involved, text);
  if (refusal) return refusal;

  const spans = involved.map(({ start, end }) => ({
    start,
    size: contentEnd(text.lines, start, end) - start + 1,
  }));
  const swaps: Step[] = [];
  for (let step = 0; step < Math.abs(by); step++) {
    const upper = by > 0 ? step : -by - step - 1;
    const [a, b] = [spans[upper]!, spans[upper + 1]!];
    const gap = b.start - a.start - a.size;
    swaps.push({ op: 'move', line: b.start, last: b.start + b.size - 1, before: a.start });
    const gapStart = a.start + b.size + a.size;
    if (gap > 0)
      swaps.push({ op: 'move', line: gapStart, last: gapStart + gap - 1, before: a.start + b.size });
    spans.splice(upper, 2, { start: a.start, size: b.size }, { start: a.start + b.size + gap, size: a.size });
  }

  const pivot = involved.at(by > 0 ? 1 : -1)!.start;
  const [top, bottom] = [involved[0]!.start, involved.at(-1)!.end];
  const intend = (sections: readonly Section[]) => {
    const part = (first: number, last: number) =>
      sections.filter(({ start }) => start >= first && start <= last);
    const order = [part(0, top - 1), part(pivot, bottom), part(top, pivot - 1), part(bottom + 1, Infinity)];
    return readings(order.flat(), text);
  };
  const swapped = afterSteps(text.lines, swaps);
  const after = spans.at(-1)!.start + spans.at(-1)!.size;
  const isTight = (seam: number) => !isBlank(swapped[seam - 1] ?? '') && !isBlank(swapped[seam] ?? '');
  const isWanted = (seam: number) =>
    (seam < after || startsSection(text, seam)) &&
    ((seam > top && wantsBlankLines(section, text)) || isAnchor(swapped[seam]!));
  const own = spans.at(by > 0 ? -1 : 0)!;
  return tightest((spaced) => {
    const seams = [...spans.map(({ start }) => start), after].filter(
      (seam) => isTight(seam) && (spaced || isWanted(seam)),
    );
    const steps = [...swaps, ...seams.toReversed().map((seam) => insertion(seam, ['']))];
    const start = own.start + seams.filter((seam) => seam <= own.start).length;
    const offset = Math.min(line - section.start, own.size - 1);
    const edit: Edit = { steps, line: start + offset, shuffled: [top, bottom] };
    return { edit, objection: objection(text, section, steps, intend) };
  });
}

function startsSection({ sections }: Text, line: number): boolean {
  return spanAt(sections, line)?.start === line;
}

/** A blank line, if what is added above `next` needs one below it. An anchor would join its paragraph. */
function gapBefore(next: number, section: Section, text: Text, spaced: boolean): string[] {
  const isWanted =
    spaced || (startsSection(text, next) && (wantsBlankLines(section, text) || isAnchor(text.lines[next]!)));
  return isWanted && !isBlank(text.lines[next] ?? '') ? [''] : [];
}

/** The spelling for a title that is yet to be typed. An underline starts short, and grows with it. */
function untitled({ above, prefix, suffix, below }: Spelling): Spelling {
  if (below !== undefined) {
    const rule = below[0]!.repeat(NEW_TITLE.length);
    return { above: above && rule, prefix: '', suffix: '', below: rule };
  }
  const command = /(\s*).*?(\\\w+\*?)$/.exec(prefix);
  if (command) return { prefix: `${command[1]}${command[2]}{`, suffix: '}' };
  return { above, prefix: prefix && `${prefix.trimEnd()} `, suffix };
}

/** A new heading: a sibling after the section, or a child from its body; `here` puts it below the cursor. */
export function openHeading(text: Text, line: number, here: boolean, trailer: string): Change {
  const { lines } = text;
  const section = spanAt(text.sections, line);
  if (!section) return NO_SECTION;
  const { heading } = section;
  const headingEnd = heading.end ?? heading.line;
  const rank = heading.rank + Number(line > headingEnd);
  const spelling = spellerOf(section, text)(section)?.at(rank);
  if (!spelling || !(spelling.above || spelling.prefix || spelling.below)) return NO_RANK;
  const { above, prefix: start, suffix, below } = untitled(spelling);

  const isComment =
    trailer !== '' &&
    start.trimStart()[0] !== heading.symbol &&
    lines[heading.line]!.trimEnd().endsWith(trailer);
  const end = isComment ? `${suffix} ${trailer}` : suffix;
  const after = here
    ? nextBreak(section, text, Math.max(line, headingEnd))
    : contentEnd(lines, section.start, section.end);
  const around =
    here &&
    blocksOf(section, text).find(
      (block) => block.line > heading.line && block.line <= after && after < block.end,
    );
  if (around) return `That would tear the block of lines ${around.line + 1} to ${around.end + 1}`;

  const isAiry =
    below !== undefined ||
    wantsBlankLines(section, text) ||
    text.sections.some((other) => other.start > 0 && isBlank(lines[other.start - 1]!));
  const added: Reading = { title: NEW_TITLE, rank, scope: heading.scope ?? 0, lead: '' };
  const intend = (sections: readonly Section[]) =>
    readings(sections, text).toSpliced(
      sections.filter((other) => other.heading.line <= after).length,
      0,
      added,
    );
  const fitted = below === undefined ? [] : [...present(above).map(() => -1), 1];
  return tightest((spaced) => {
    const before = [...((isAiry || spaced) && !isBlank(lines[after]!) ? [''] : []), ...present(above)];
    const gap = gapBefore(after + 1, section, text, spaced);
    const titled = (title: string) => [
      insertion(after + 1, [...before, start + title + end, ...present(below), ...gap]),
    ];
    const edit = {
      steps: titled(''),
      line: after + 1 + before.length,
      typeAt: Buffer.byteLength(start),
      rules: fitted,
    };
    return { edit, objection: objection(text, section, titled(NEW_TITLE), intend) };
  });
}

/** The last non-blank line of the section's own text, before any child that is not inside one of its blocks. */
export function ownEnd({ lines, sections }: Text, line: number): number {
  const { start = 0, end = Infinity, heading } = spanAt(sections, line) ?? {};
  const ends = (other: Section) => other.start > line && (other.heading.scope ?? 0) <= (heading?.scope ?? 0);
  const next = sections.find(ends)?.start ?? lines.length;
  return contentEnd(lines, start, Math.max(Math.min(next - 1, end), 0));
}

export function appendLine(text: Text, last: number, opening: string, separated: boolean): Change {
  const before = separated ? [''] : [];
  const section = spanAt(text.sections, last) ?? text.sections[0];
  return tightest((spaced) => {
    const gap = section ? gapBefore(last + 1, section, text, spaced) : [];
    const adding = (line: string) => [insertion(last + 1, [...before, line, ...gap])];
    const edit = {
      steps: adding(opening),
      line: last + 1 + before.length,
      typeAt: Buffer.byteLength(opening),
    };
    return {
      edit,
      objection: section && objection(text, section, adding('text'), (all) => readings(all, text)),
    };
  });
}
