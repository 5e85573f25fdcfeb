import { lastNonBlank } from '../../core/lines';
import { type Item, item } from '../item';

/** A tag of a template, or a directive. */
export interface Tag {
  readonly line: number;
  readonly is: 'opener' | 'branch' | 'closer';
  /** A closer that has a name closes only the opener of that name, and drops those that were opened since. */
  readonly name?: string;
  /** Of an opener: it may be a tag that stands alone, so no branch or nameless closer belongs to it. */
  readonly isDoubtful?: boolean;
}

/** How many tags that stand alone may lie between an opener and its closer. */
const MAX_SKIPPED = 1000;

/** Folds each branch of the blocks that are closed. The last one takes the closer. */
export function branchItems(tags: Iterable<Tag>, lines: readonly string[]): Item[] {
  const items: Item[] = [];
  const open: { tag: Tag; starts: number[] }[] = [];
  for (const tag of tags) {
    if (tag.is === 'opener') {
      open.push({ tag, starts: [tag.line] });
      continue;
    }
    const fits = (opener: Tag) => (tag.name ? opener.name === tag.name : !opener.isDoubtful);
    let index = open.length - 1;
    const floor = Math.max(index - MAX_SKIPPED, 0);
    while (index >= floor && !fits(open[index]!.tag)) index--;
    if (index < floor) continue;
    const { starts } = open[index]!;
    open.length = tag.is === 'closer' ? index : index + 1;
    if (tag.is === 'branch') starts.push(tag.line);
    else
      for (const [branch, start] of starts.entries()) {
        const next = starts[branch + 1];
        const end = next === undefined ? tag.line : lastNonBlank(lines, start, next - 1);
        items.push(item(start, end, 'block', undefined, next === undefined));
      }
  }
  return items;
}
