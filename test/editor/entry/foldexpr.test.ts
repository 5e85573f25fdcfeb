import assert from 'node:assert/strict';
import { editorTest } from '../../support/nvim';
import { Random, seeds } from '../../support/random';
import { scenario } from '../../support/scenario';

const ASK_HOST = "rpcrequest(unobtrusive_fold#channel(),'foldexpr',bufnr(),v:lnum)";
const MARKERS = "lua require('unobtrusive_fold').setup({ sources = { 'marker' } })";

scenario("the rpcrequest 'foldexpr' ends a fold before a level jump", {
  files: { 'a.txt': ['a {{{', 'x', 'y }}}', 'b {{{3', 'x', 'y', 'z'] },
  vimrc: [MARKERS, `set foldmethod=expr foldexpr=${ASK_HOST}`],
  steps: [':UnobtrusiveFold update<CR>', ':let &l:foldmethod = "expr"<CR>'],
  has: '1-3 4-7',
});

editorTest(
  "the host's 'foldexpr' and the editor's give the same levels",
  { vimrc: [MARKERS] },
  async (nvim) => {
    for (const seed of seeds(60)) {
      const random = new Random(seed);
      const lines = random.list(25, () =>
        random.pick(['x', '{{{', '{{{', '}}}', '}}}', '{{{ }}}', '{{{1', '{{{3', '{{{5']),
      );
      await nvim.open(lines, 'text', 'UnobtrusiveFold enable', 'UnobtrusiveFold update');
      const levels = (expression) => nvim.eval(`map(range(1, line('$')), {_, lnum -> '' .. ${expression}})`);
      const asked = await levels(ASK_HOST.replace('v:lnum', 'lnum'));
      assert.deepEqual(asked, await levels('UnobtrusiveFoldExpr(lnum)'), `seed ${seed}`);
    }
  },
);
