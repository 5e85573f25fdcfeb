import { blocksIn } from '../core/blocks';
import { isBlank } from '../core/lines';
import { definition, type Item, item } from './item';
import type { Language } from './language';

const HEADER = /^\s*\[[^\]]+\]+\s*(?:$|[#;])/;
const COMMENT = /^\s*[#;]/;
/** Packages ship their defaults as such lines. */
const DISABLED_SETTING = /^\s*[#;]\s?[\w.-]+\s*=/;

/** Each section from its header to its last setting, and values that go on over indented lines. */
function read(lines: readonly string[]): Item[] {
  const items: Item[] = [];
  const settings = lines.map(() => '');
  let section: number | undefined;
  let last = 0;
  const add = (start: number, end: number, name: string) => {
    items.push(item(start, end, 'block'));
    if (end > start) items.push(definition(start, end, 'block', name.trim()));
  };
  const endSection = () =>
    section !== undefined && add(section, last, /\[+([^\]]*)/.exec(lines[section]!)![1]!);
  lines.forEach((text, line) => {
    const isComment = COMMENT.test(text);
    if (isComment) items.push(item(line, line, 'comment'));
    else if (HEADER.test(text)) {
      endSection();
      section = line;
    }
    if (!isComment) settings[line] = text;
    if (isComment ? DISABLED_SETTING.test(text) : !isBlank(text)) last = line;
  });
  endSection();
  const values = blocksIn(settings).filter(({ start }) => !HEADER.test(lines[start]!));
  for (const { start, end } of values) add(start, end, /^[^=:]*/.exec(lines[start]!)![0]);
  return items;
}

export const ini: Language = {
  name: 'ini',
  filetypes: {
    dosini: '.ini',
    cfg: '.cfg',
    confini: '',
    desktop: '.desktop',
    editorconfig: '',
    gitconfig: '',
    samba: '',
    systemd: '.service .socket .timer',
  },
  commentstring: '# %s',
  leaders: '# ;',
  read,
};
