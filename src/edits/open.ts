// `open` and `append`, after which the user types.
import { commentStyles } from '../core/comments';
import { isBlank } from '../core/lines';
import type { Section } from '../core/sections';
import { spanAt } from '../core/spans';
import type { Spelling } from '../formats/spelling';
import { type Change, NO_RANK, NO_SECTION, tearing, tightest } from './change';
import { NEW_TITLE, objection, type Traits, traitsOfAll } from './check';
import { insertion } from './operations';
import { present } from './rank';
import { blocksOf, contentEnd, gapBefore, isAiry, nextBreak, spellerOf, type Text } from './text';

/** The spelling for a title that is yet to be typed. An underline starts short, and grows with it. */
function untitled({ above, prefix, suffix, below }: Spelling): Spelling {
  if (below !== undefined) {
    const rule = below[0]!.repeat(NEW_TITLE.length);
    return { above: above && rule, prefix: '', suffix: '', below: rule };
  }
  const command = /\\\w+\*?$/.exec(prefix);
  if (command) return { prefix: `${/^\s*/.exec(prefix)![0]}${command[0]}{`, suffix: '}' };
  return { above, prefix: prefix && `${prefix.trimEnd()} `, suffix };
}

/** A new heading: a sibling after the section, or a child from its body; `here` puts it below the cursor. */
export function openHeading(text: Text, line: number, here: boolean): Change {
  const { lines } = text;
  const section = spanAt(text.sections, line);
  if (!section) return NO_SECTION;
  const { heading } = section;
  const headingEnd = heading.end ?? heading.line;
  const rank = heading.rank + Number(line > headingEnd);
  const spelling = spellerOf(section, text)(section)?.at(rank);
  if (!spelling || !(spelling.above || spelling.prefix || spelling.below)) return NO_RANK;
  const { above, prefix: start, suffix, below } = untitled(spelling);

  const trailer = commentStyles(text.settings.commentstring).at(-1)?.trailer ?? '';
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
  if (around) return tearing(around);

  const hasGap = below !== undefined || isAiry(section, text);
  const added: Traits = { title: NEW_TITLE, rank, scope: heading.scope ?? 0, lead: '' };
  const intend = (sections: readonly Section[]) =>
    traitsOfAll(sections, text).toSpliced(
      sections.filter((other) => other.heading.line <= after).length,
      0,
      added,
    );
  const fitted = below === undefined ? [] : [...present(above).map(() => -1), 1];
  return tightest((spaced) => {
    const before = [...((hasGap || spaced) && !isBlank(lines[after]!) ? [''] : []), ...present(above)];
    const gap = gapBefore(after + 1, section, text, spaced);
    const titled = (title: string) => [
      insertion(after + 1, [...before, start + title + end, ...present(below), ...gap]),
    ];
    const edit = {
      operations: titled(''),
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
      operations: adding(opening),
      line: last + 1 + before.length,
      typeAt: Buffer.byteLength(opening),
    };
    return {
      edit,
      objection: section && objection(text, section, adding('text'), (all) => traitsOfAll(all, text)),
    };
  });
}
