import { isBlank, lastNonBlank } from '../core/lines';
import type { Section } from '../core/sections';
import { nodeAt, siblingsOf } from './move';
import { type Spelling, spellerOf, type Text } from './spelling';

/** Steps for the editor, in order. It keeps the bytes of all text that they do not name. */
export type Step =
  | {
      readonly op: 'lines';
      readonly line: number;
      readonly removed: number;
      readonly lines: readonly string[];
    }
  | {
      readonly op: 'ends';
      readonly line: number;
      readonly head: number;
      readonly prefix: string;
      readonly tail: number;
      readonly suffix: string;
    }
  | { readonly op: 'move'; readonly line: number; readonly last: number; readonly before: number };

/** An edit, with the cursor's line after it and maybe the byte at which to start typing; or why there is none. */
export type Change =
  { readonly steps: readonly Step[]; readonly line: number; readonly typeAt?: number } | string;

const NO_SECTION = 'Not in a section';
const NO_RANK = 'The format has no such rank';
const present = (line: string | undefined) => (line === undefined ? [] : [line]);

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

/** Promotes or demotes the cursor's heading, or its whole subtree. Either all headings change or none. */
export function shiftRank(text: Text, line: number, by: number, subtree: boolean): Change {
  const root = nodeAt(text.sections, line);
  if (!root) return NO_SECTION;
  const inside = ({ start, source }: Section) =>
    source === root.source && start >= root.start && start <= root.end;
  const steps: Step[] = [];
  for (const section of subtree ? text.sections.filter(inside).reverse() : [root]) {
    const speller = spellerOf(section, text);
    const next = speller?.at(section.heading.rank + by);
    if (!speller || !next) return NO_RANK;
    steps.push(...respell(section, speller.now, next));
  }
  const growth = (step: Step) =>
    step.op === 'lines' && step.line <= line ? step.lines.length - step.removed : 0;
  return {
    steps,
    line: Math.max(
      steps.reduce((moved, step) => moved + growth(step), line),
      root.start,
    ),
  };
}

/** Moves the cursor's subtree past `by` siblings. The blank lines between sections stay where they are. */
export function moveSubtree({ lines, sections }: Text, line: number, by: number): Change {
  const section = nodeAt(sections, line);
  if (!section) return NO_SECTION;
  const siblings = siblingsOf(sections, section).filter(({ source }) => source === section.source);
  let index = siblings.indexOf(section);
  if (!siblings[index + by]) return `No section ${by < 0 ? 'above' : 'below'} to move past`;

  const spans = siblings.map(({ start, end }) => ({
    start,
    size: lastNonBlank(lines, start, end) - start + 1,
  }));
  const offset = Math.min(line - section.start, spans[index]!.size - 1);
  const steps: Step[] = [];
  for (const target = index + by; index !== target; index += Math.sign(by)) {
    const upper = by < 0 ? index - 1 : index;
    const [a, b] = [spans[upper]!, spans[upper + 1]!];
    const gap = b.start - a.start - a.size;
    steps.push({ op: 'move', line: b.start, last: b.start + b.size - 1, before: a.start });
    const gapStart = a.start + b.size + a.size;
    if (gap > 0)
      steps.push({ op: 'move', line: gapStart, last: gapStart + gap - 1, before: a.start + b.size });
    spans.splice(upper, 2, { start: a.start, size: b.size }, { start: a.start + b.size + gap, size: a.size });
  }
  return { steps, line: spans[index]!.start + offset };
}

/** A new heading: a sibling after the section, or a child from its body; `here` puts it below the cursor. */
export function openHeading(text: Text, line: number, here: boolean, trailer: string): Change {
  const { lines } = text;
  const section = nodeAt(text.sections, line);
  if (!section) return NO_SECTION;
  const { heading } = section;
  const inBody = line > (heading.end ?? heading.line);
  const spelling = spellerOf(section, text)?.at(heading.rank + Number(inBody));
  if (!spelling) return NO_RANK;

  const { above, prefix, suffix, below } = spelling;
  const braced = /\\\w+$/.test(prefix);
  const start = braced ? `${prefix}{` : prefix && `${prefix.trimEnd()} `;
  const closer = trailer && lines[heading.line]!.trimEnd().endsWith(trailer) ? ` ${trailer}` : '';
  const after = here ? Math.max(line, heading.end ?? 0) : lastNonBlank(lines, section.start, section.end);
  const spaced =
    below !== undefined || text.sections.some((other) => other.start > 0 && isBlank(lines[other.start - 1]!));
  const before = [...(spaced && !isBlank(lines[after]!) ? [''] : []), ...present(above)];
  const added = [...before, start + (braced ? '}' : suffix + closer), ...present(below)];
  const steps: Step[] = [{ op: 'lines', line: after + 1, removed: 0, lines: added }];
  return { steps, line: after + 1 + before.length, typeAt: Buffer.byteLength(start) };
}

/** The last non-blank line of the section's own text, before any child. */
export function ownEnd({ lines, sections }: Text, line: number): number {
  const { start = 0, end = Infinity } = nodeAt(sections, line) ?? {};
  const next = sections.find((section) => section.start > line)?.start ?? lines.length;
  return lastNonBlank(lines, start, Math.max(Math.min(next - 1, end), 0));
}

export function appendLine(last: number, opening: string, separated: boolean): Change {
  const lines = separated ? ['', opening] : [opening];
  const steps: Step[] = [{ op: 'lines', line: last + 1, removed: 0, lines }];
  return { steps, line: last + lines.length, typeAt: Buffer.byteLength(opening) };
}
