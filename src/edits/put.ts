// `put`: the sections of a register join the outline at the cursor.

import { isBlank, lastNonBlank } from '../core/lines';
import type { Section } from '../core/sections';
import { spanAt } from '../core/spans';
import { Reading } from '../reading';
import { type Change, type Edit, NO_RANK, OTHER_INDENT, tearing, tightest } from './change';
import { objection, traitsOf, traitsOfAll } from './check';
import { ownEnd } from './open';
import { growthOf, insertion, type Operation } from './operations';
import { outermost } from './picked';
import { respelled } from './rank';
import { blocksOf, contentEnd, gapBefore, isAiry, needsGap, type Text } from './text';

/** Read alone, since they may come from a document that spells its ranks otherwise. */
async function sectionsIn(lines: readonly string[], { settings }: Text): Promise<Section[]> {
  const reading = new Reading(settings, [...lines]);
  try {
    return await reading.sectionsAlone();
  } finally {
    reading.dispose();
  }
}

function shifted(section: Section, by: number): Section {
  const { line, end } = section.heading;
  return {
    ...section,
    heading: { ...section.heading, line: line + by, end: end === undefined ? end : end + by },
  };
}

/** The operations that give the new headings their ranks, in the document's spelling. Lines count from the first new one. */
function spelling(
  text: Text,
  lines: readonly string[],
  added: readonly Section[],
  by: number,
): Operation[] | undefined {
  const offset = text.lines.length + 1;
  const appended = added.map((section) => shifted(section, offset));
  const joined = { ...text, lines: [...text.lines, '', ...lines], sections: [...text.sections, ...appended] };
  const ranks = new Map(appended.map((section) => [section, section.heading.rank + by]));
  return respelled(ranks, joined)?.map((operation) => ({ ...operation, line: operation.line - offset }));
}

/** After the cursor's section as its siblings, or as its last children. Above all sections, after the text there. */
export async function put(
  text: Text,
  line: number,
  raw: readonly string[],
  asChildren: boolean,
): Promise<Change> {
  // As a buffer's lines are read. The editor puts its own, with their CRs.
  const register = raw.map((each) => each.replace(/\r$/, ''));
  const first = register.findIndex((each) => !isBlank(each));
  if (first < 0) return 'The register is empty';
  const lines = register.slice(first, lastNonBlank(register, first, register.length - 1) + 1);
  const all = await sectionsIn(lines, text);
  const root = all[0];
  if (root?.start !== 0) return 'The register does not start with a heading';
  const added = all.filter(({ source }) => source === root.source);
  const roots = outermost(added);
  if (roots.at(-1)!.end < lines.length - 1) return 'The register holds more than sections';

  const own = text.sections.filter(({ source }) => source === root.source);
  const section = spanAt(own, line);
  const model = (section ?? own.find(({ start }) => start > line))?.heading;
  if (model && model.indent !== root.heading.indent) return OTHER_INDENT;
  const highest = roots.reduce((rank, { heading }) => Math.min(rank, heading.rank), Infinity);
  const by = model ? model.rank + Number(asChildren && section !== undefined) - highest : 0;
  const respelling = spelling(text, lines, added, by);
  if (!respelling) return NO_RANK;

  const end = section ? contentEnd(text.lines, section.start, section.end) : ownEnd(text, line);
  const at = isBlank(text.lines[end]!) || (own[0]?.start === end && !section) ? end : end + 1;
  const torn = blocksOf(root, text).find(
    (block) => block.line > (section?.start ?? -1) && block.line < at && at <= block.end,
  );
  if (torn) return tearing(torn);
  const intend = (sections: readonly Section[]) => {
    const traits = traitsOfAll(sections, text);
    const index = sections.filter(({ start }) => start < at).length;
    const joining = added
      .map(({ heading }) => traitsOf(heading, lines))
      .map((each) => ({ ...each, rank: each.rank + by, scope: each.scope + (section?.heading.scope ?? 0) }));
    return [...traits.slice(0, index), ...joining, ...traits.slice(index)];
  };
  return tightest((spaced) => {
    const hasGap = at > 0 && (spaced || isAiry(root, text) || needsGap(lines[0]!, root, text));
    const start = at + Number(hasGap);
    const gaps = [...(hasGap ? [''] : []), ...gapBefore(at, root, text, spaced)];
    const operations: Operation[] = [
      ...(gaps.length > 0 ? [insertion(at, gaps)] : []),
      { op: 'lines', line: start, removed: 0, lines, registerLine: first },
      ...respelling.map((operation) => ({ ...operation, line: operation.line + start })),
    ];
    const subject = [start, start + lines.length - 1 + growthOf(respelling)] as const;
    const edit: Edit = { operations, line: start + root.heading.line, subject, staysHidden: true };
    return { edit, objection: objection(text, root, operations, intend) };
  });
}
