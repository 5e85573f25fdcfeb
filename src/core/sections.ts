import { indentOf, isBlank, lastNonBlank } from './lines';
import { MAX_LEVEL, type Range } from './tree';

export interface Heading {
  readonly line: number;
  /** The heading's own last line, if it has several (an underline). */
  readonly end?: number;
  /** How many lines above it belong to it: anchors, labels and attributes. */
  readonly lead?: number;
  /** Its first line is a rule, and the title comes below. */
  readonly overlined?: boolean;
  /** 1 is the highest, however the format spells it. */
  readonly rank: number;
  readonly title: string;
  /** For a heading whose rank is a run of `symbol`: the index at which that starts. */
  readonly column?: number;
  readonly symbol?: string;
  /** The section ends where indentation drops below this many columns. */
  readonly indent?: number;
  /** The section's last possible line, such as the end of the block around it. */
  readonly limit?: number;
  /** How many blocks enclose the heading: it never ends a section that began outside them. */
  readonly scope?: number;
  /** In a list that joins the headings of several sources: its own, if that is not the list's. */
  readonly source?: string;
}

/** A heading with all that belongs to it, whether or not it folds. */
export interface Section {
  heading: Heading;
  readonly source: string;
  /** Its first line, which is above the heading if that has a lead. */
  start: number;
  end: number;
  /** One more than the number of ancestors from its own source. */
  readonly depth: number;
  parent: Section | undefined;
}

export interface SectionOptions {
  readonly levels?: 'depth' | 'literal';
  readonly trailing_blank?: 'fold' | 'show';
  readonly fold_heading?: boolean;
  readonly min_level?: number;
  readonly max_level?: number;
}

/** The first line of a heading's section. */
export const startOf = ({ line, lead = 0 }: Heading) => line - lead;

function endsSection(next: Heading, open: Heading): boolean {
  return next.rank <= open.rank && (next.scope ?? 0) <= (open.scope ?? 0);
}

/** The innermost of this section and its ancestors that is from the source. */
function innermostOf(source: string, section: Section | undefined): Section | undefined {
  let found = section;
  while (found && found.source !== source) found = found.parent;
  return found;
}

/**
 * Gives each heading its section: up to the next heading of the same or a higher rank, or to a dedent. Ranks compare
 * only within a source, and a section of another source ends with the one that it starts in.
 */
export function findSections(
  listSource: string,
  headings: readonly Heading[],
  lines: readonly string[],
  tabstop: number,
): Section[] {
  const sections: Section[] = [];
  const open: Section[] = [];
  const innermostIndent = () => open.at(-1)?.heading.indent ?? 0;
  const endAtDedents = (from: number, to: number) => {
    for (let line = from; line <= to && innermostIndent() > 0; line++) {
      if (isBlank(lines[line]!)) continue;
      const indent = indentOf(lines[line]!, tabstop);
      while (innermostIndent() > indent) {
        const section = open.pop()!;
        section.end = Math.min(section.end, lastNonBlank(lines, section.start, line - 1));
      }
    }
  };

  let from = 0;
  for (const heading of headings) {
    const start = startOf(heading);
    endAtDedents(from, start);
    const source = heading.source ?? listSource;
    let kin = innermostOf(source, open.at(-1));
    while (open.length > 0 && (open.at(-1)!.end < start || (kin && endsSection(heading, kin.heading)))) {
      const section = open.pop()!;
      if (section === kin) kin = innermostOf(source, section.parent);
      section.end = Math.min(section.end, start - 1);
    }
    const parent = open.at(-1);
    const end = Math.min(heading.limit ?? Infinity, parent?.end ?? lines.length - 1);
    const section = { heading, source, start, end, depth: (kin?.depth ?? 0) + 1, parent };
    sections.push(section);
    open.push(section);
    from = start + 1;
  }
  endAtDedents(from, lines.length - 1);
  return sections;
}

/** For `levels = 'literal'`: a heading that skips ranks also opens a section for each skipped one. */
function withSkippedRanks(headings: readonly Heading[]): Heading[] {
  const all: Heading[] = [];
  for (const heading of headings) {
    const highestSkipped = (all.at(-1)?.rank ?? 0) + 1;
    for (let rank = highestSkipped; rank < Math.min(heading.rank, MAX_LEVEL); rank++) {
      all.push({ ...heading, rank });
    }
    all.push(heading);
  }
  return all;
}

/** The ranges that the options ask for, from one source's sections. */
export function sectionRanges(
  sections: readonly Section[],
  lines: readonly string[],
  tabstop: number,
  options: SectionOptions,
): Range[] {
  const { levels, trailing_blank, fold_heading = true, min_level = 1, max_level = Infinity } = options;
  const stacks = levels === 'literal';
  const folded = stacks
    ? findSections('', withSkippedRanks(sections.map((section) => section.heading)), lines, tabstop)
    : sections;
  const starts = new Set(trailing_blank === 'show' ? sections.map((section) => section.start) : []);

  const ranges: Range[] = [];
  for (const { heading, depth, start: first, end: last } of folded) {
    const level = stacks ? heading.rank : depth;
    if (level < min_level || level > max_level) continue;
    const start = fold_heading ? first : (heading.end ?? heading.line) + 1;
    const end = starts.has(last + 1) && isBlank(lines[last]!) ? last - 1 : last;
    const titleRow = fold_heading ? heading.line - first + (heading.overlined ? 1 : 0) : 0;
    if (start <= end) ranges.push({ start, end, kind: 'section', title: heading.title, titleRow, stacks });
  }
  return ranges;
}
