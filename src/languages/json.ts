import { item } from './item';
import type { Language } from './language';
import { membersOf } from './readers/json/members';
import { pairUp } from './readers/json/pairs';
import { BLOCKS, type Block, COMMENTS, type Comment, readBlock } from './readers/json/scan';

export const json: Language = {
  name: 'json',
  filetypes: { json: '.json', jsonc: '.jsonc' },
  commentstring: '// %s',
  leaders: '// /*',
  grammar: 'json',
  scan({ lines, scan }) {
    const pairs = pairUp(scan('json', readBlock, BLOCKS) as Block[], lines);
    const comments = scan('json', readBlock, COMMENTS) as Comment[];
    return {
      blocks: pairs,
      comments: comments.map(({ line, end, isLead }) => ({ ...item(line, end, 'comment'), isLead })),
      members: () => membersOf(lines, pairs),
    };
  },
};
