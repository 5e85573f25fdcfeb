import { blocksIn } from '../core/blocks';
import { type Item, item } from './item';
import type { Language } from './language';
import { branchItems, type Tag } from './readers/branches';

/** After a tab, the same words are the shell's. */
const DIRECTIVE =
  /^ *(?:(?:override|export) )?(?:(define|ifn?eq|ifn?def)|(else)|(endef|endif))(?=$|[\s(#])(?! *[:+?]?=)/;

function read(lines: readonly string[]): Item[] {
  const tags: Tag[] = [];
  const comments: Item[] = [];
  const rules = lines.map((text, line) => {
    const [word, opener, branch, closer] = DIRECTIVE.exec(text) ?? [];
    const name = opener === 'define' || closer === 'endef' ? 'define' : 'if';
    if (word) tags.push(branch ? { line, is: 'branch' } : { line, is: opener ? 'opener' : 'closer', name });
    else if (/^\s*#/.test(text)) comments.push(item(line, line, 'comment'));
    // A wrapped line's spaces must not count as less than a command's tab.
    else return lines[line - 1]?.endsWith('\\') ? text.replace(/^ {1,7}(?! )/, '\t') : text;
    return '';
  });
  const blocks = branchItems(tags, lines);
  const endsOfBranches = new Map(blocks.map(({ start, end }) => [start, end]));
  const startsOfBranches = new Map(blocks.map(({ start, end }) => [end, start]));
  // A rule takes in the conditionals among its commands, and ends with one that it stands in.
  const indented = blocksIn(rules).map(({ start, end }) => {
    let last = end;
    for (let line = start + 1; line <= last; line++) {
      if ((startsOfBranches.get(line) ?? start) < start) last = line;
      else last = Math.max(last, endsOfBranches.get(line) ?? 0);
    }
    return item(start, last, 'block');
  });
  return [...blocks, ...indented, ...comments];
}

export const make: Language = {
  name: 'make',
  filetypes: { make: '.mk Makefile makefile GNUmakefile', automake: 'Makefile.am' },
  commentstring: '# %s',
  read,
};
