// Which sections an edit is about.
import type { Section } from '../core/sections';
import { spanAt, startingIn } from '../core/spans';
import { type Lines, NO_SECTION } from './change';
import type { Text } from './text';

/** The cursor's line, or a range in its place. */
export interface Where {
  readonly line: number;
  readonly range?: Lines;
  /** The first line of the closed fold that the cursor is in. */
  readonly closedFrom?: number;
}

export function headedIn({ sections }: Text, [first, last]: Lines): Section[] {
  return sections.filter(({ heading: { line, end = line } }) => line <= last && end >= first);
}

/** The section at the cursor, or all whose heading is in the range; else why there is none. */
export function picked(text: Text, { line, range }: Where): Section[] | string {
  const headed = range && headedIn(text, range);
  if (headed) return headed.length > 0 ? headed : 'No heading in the range';
  const section = spanAt(text.sections, line);
  return section ? [section] : NO_SECTION;
}

/** Those that are under none of the others. */
export function outermost(sections: readonly Section[]): Section[] {
  const roots: Section[] = [];
  for (const section of sections) if (section.start > (roots.at(-1)?.end ?? -1)) roots.push(section);
  return roots;
}

/** A section and all under it. */
export function subtreeOf(root: Section, { sections }: Text): Section[] {
  return startingIn(sections, root.start, root.end + 1).filter(({ source }) => source === root.source);
}
